#include "formats/table/reader.h"

#include "formats/streams/stream.h"

enum { SAMPLE_ROWS = 64, MOST_TOTALS = 3, SAMPLE_BYTES = 4 << 20, QUOTED_BYTES = 1 << 18 };

/* Some spreadsheets open a file with a line such as `sep=;`. */
static bool is_filler(struct span line)
{
	line = field_trim(line);
	return !line.length || (line.length <= 5 && span_starts(line, "sep="));
}

bool table_extend_sample(struct table_reader *table)
{
	struct span line;
	enum line_break before = BREAK_LF;
	if (!lines_next_exact(&table->lines, &line, &before))
		return false;
	put_span(&table->sample.lines.text, line);
	strings_end(&table->sample.lines);
	APPEND(table->sample.facts, (struct sample_line){table->lines.place.line, (uint8_t)before, is_filler(line)});
	return true;
}

/* Whether a line has fields enough, and one of them is a number or a date, under some separator. Words between blanks
 * may be a title, unless the line above has as many. */
static bool looks_like_data(struct table_reader *table, struct span line, size_t *words_above)
{
	const struct column_layout *layout = &table->layout;
	const size_t above = *words_above;
	for (size_t s = 0; s < SEPARATOR_COUNT; s++) {
		if (row_split(&table->row, line, separators[s]) != SPLIT_DONE)
			continue;
		*words_above = table->row.fields.count;
		if (table->row.fields.count >= layout->roles.count + layout->open && has_value(&table->row) &&
		    (separators[s] != ' ' || !looks_like_word(line) || layout->given || *words_above == above))
			return true;
	}
	return false;
}

bool table_may_wait(const struct table_reader *table)
{
	return !table->streaming || bytes_from_file(&table->lines.source);
}

static void read_sample(struct table_reader *table)
{
	const struct sample *sample = &table->sample;
	bool any = false, data = false;
	size_t rows = 0, words_above = 0;
	while (rows < SAMPLE_ROWS && (rows < 3 || sample->lines.text.count < SAMPLE_BYTES) &&
	       (!data || table_may_wait(table)) && table_extend_sample(table)) {
		const struct span line = strings_at(&sample->lines, sample->facts.count - 1);
		if (sample->facts.at[sample->facts.count - 1].filler)
			continue;
		if (!rows)
			stream_refuse_header(line, table->lines.place, "a table");
		any = true;
		if (sample->lines.text.count < SAMPLE_BYTES && looks_like_heartbeat(&table->layout, line, &table->row))
			continue; /* it shows nothing of the columns */
		rows += !is_comment(line);
		data = data || (table->streaming && !is_comment(line) && looks_like_data(table, line, &words_above));
	}
	if (!any && !table->layout.may_be_empty)
		fail_at(table->lines.place, "no input: the table has no rows");
}

void table_open_sample(struct table_reader *table, const struct byte_reader *source)
{
	table->place = source->place;
	lines_adopt(&table->lines, source, LINES_EXACT, ROW_LIMIT);
	read_sample(table);
}

void table_open(struct table_reader *table, const struct byte_reader *source)
{
	table->layout = layout_copy(table->asked);
	table_open_sample(table, source);
	table->replayed = layout_detect(&table->layout, &table->sample, (enum header_choice)table->options->header,
					table->place.file);
	table->row.suffixes = table->layout.suffixes;
}

void table_open_whole(struct table_reader *table, const struct byte_reader *source)
{
	table_open_sample(table, source);
	while (table_extend_sample(table))
		continue;
}

void table_allow_short_rows(struct table_reader *table, const struct role *needed, size_t width)
{
	table->row.suffixes = table->layout.suffixes;
	table->first_width = width;
	table->short_rows = true;
	table->least_width = needed ? needed->column + 1 : 0;
}

bool table_look_ahead(struct table_reader *table, size_t ahead, struct row *row)
{
	if (table->replayed + ahead >= table->sample.facts.count && !table_extend_sample(table))
		return false;
	const struct span line = strings_at(&table->sample.lines, table->replayed + ahead);
	row->suffixes = table->layout.suffixes;
	row_split(row, is_comment(line) ? span_of("") : line, table->layout.separator);
	return true;
}

/* Splits a row, which may go on over further lines inside quotes. */
static void split_row(struct table_reader *table, struct span line)
{
	static const char *const breaks[] = {"\n", "\r", "\r\n"};
	const char separator = table->layout.separator;
	enum split result = row_split(&table->row, line, separator);
	if (separator == '\t' && !span_has(line, '\t')) /* a row typed with spaces among rows with tabs */
		result = row_split(&table->row, line, ' ');
	if (result == SPLIT_OPEN_QUOTE) {
		table->joined.count = 0;
		put_span(&table->joined, line);
	}
	for (struct sample_line facts; result == SPLIT_OPEN_QUOTE && table->joined.count < QUOTED_BYTES &&
				       table_next_line(table, &line, &facts);) {
		put_string(&table->joined, breaks[facts.before]);
		put_span(&table->joined, line);
		if (span_has(line, '"'))
			result = row_split(&table->row, text_span(&table->joined), separator);
	}
	if (result != SPLIT_DONE)
		fail_at(table->place, "column %zu: %s", table->row.fields.count,
			result == SPLIT_OPEN_QUOTE ? "the quote is never closed" : "text follows the closing quote");
}

void table_go_to(struct table_reader *table, size_t index)
{
	table->place.line = table->sample.facts.at[index].number;
	table->replayed = table->sample.facts.count; /* so that no quote goes on in the next line */
	split_row(table, strings_at(&table->sample.lines, index));
}

static void refuse_hidden_row(struct table_reader *table, struct span line)
{
	row_split(&table->row, line, table->layout.separator);
	if (span_starts(line, "#") && !span_starts(line, "# ") && table->row.fields.at[0].length > 1 &&
	    layout_takes(&table->layout, &table->row))
		fail_at(table->place,
			"column 1: '%s' could be a name or a comment: quote a name, or put a blank after a comment's "
			"#",
			SHOWN(table->row.fields.at[0]));
}

/* Gives a row back the empty fields at its end if the only role among them is a weight. */
static void restore_empty_weight(struct table_reader *table)
{
	const struct column_layout *layout = &table->layout;
	Spans *fields = &table->row.fields;
	if (!layout->empty_weights || fields->count >= layout->width || table->row.width < layout->width)
		return;
	for (size_t i = 0; i < layout->roles.count; i++)
		if (layout->roles.at[i].column >= fields->count && !span_is(layout->roles.at[i].name, "w"))
			return;
	while (fields->count < layout->width)
		spans_add(fields, span_of(""));
}

static size_t needed_width(const struct table_reader *table)
{
	return table->short_rows ? MAX(table->least_width, 1) : table->layout.width;
}

static void check_width(struct table_reader *table)
{
	struct column_layout *layout = &table->layout;
	size_t width = MIN(needed_width(table), table->row.fields.count);
	while (width < table->row.fields.count && !is_comment(table->row.fields.at[width]))
		width++;
	if (!table->first_width) {
		table->first_width = width;
		for (const size_t least = layout->width + 1; layout->open && layout->width < MAX(width, least);
		     layout->width++)
			APPEND(layout->roles,
			       (struct role){.name = span_of("x"), .kind = ROLE_NUMBER, .column = layout->width});
	}
	if (width < needed_width(table))
		fail_at(table->place, "column %zu is missing: the row has %zu of the %zu columns needed", width + 1,
			width, needed_width(table));
	if (layout->open && width > layout->width)
		fail_at(table->place, "column %zu is one too many: the first row has %zu", layout->width + 1,
			layout->width);
	if (layout->separator == ',' && layout->header_width && width > layout->header_width)
		fail_at(table->place,
			"column %zu is past the header's last: a comma inside a name or a number needs quotes",
			layout->header_width + 1);
	if (width > MAX(table->first_width, layout->header_width) && !table->ragged) {
		table->ragged = true;
		report_note(table->place, "this row has more columns than the first, and they are ignored; a name with "
					  "a separator in it needs quotes");
	}
	if (layout->named && layout->separator == ' ' && width < table->first_width &&
	    layout->roles.count < layout->width && !table->ragged) {
		table->ragged = true;
		report_note(table->place, "this row has fewer columns than the first, so they may have shifted; an "
					  "empty field between blanks needs quotes");
	}
}

static bool is_total(struct span field)
{
	return field.length >= 3 && looks_like_word(field) && span_has(span_of("tsmag"), lower_case(*field.at)) &&
	       (span_among(field, "total totals total: sum subtotal mean average avg all gesamt summe totale") >= 0 ||
		span_is(field, "grand total"));
}

/* A word for a total, where a name should be, is a name unless it appears only in the last rows. */
static void watch_for_total(struct table_reader *table)
{
	bool found = is_total(table->row.fields.at[0]);
	for (size_t i = 0; !found && table->totals <= MOST_TOTALS && i < table->layout.roles.count; i++)
		found = table->layout.roles.at[i].kind == ROLE_NAME &&
			is_total(field_or_empty(&table->row, table->layout.roles.at[i].column));
	if (found && !table->totals++) {
		table->total = table->place;
		table->total_row = table->rows;
	}
}

static void find_lone_time(struct table_reader *table)
{
	const bool unended = table->lines.last_line_open && table->place.line == table->lines.place.line;
	lone_time_find(&table->lone_time, &(struct row_in_table){&table->row, &table->layout, table->place, unended,
								 table->integer_name || table->real_name});
}

bool table_next(struct table_reader *table)
{
	struct sample_line facts = {0};
	for (struct span line; table_next_line(table, &line, &facts);) {
		table->place.line = facts.number;
		if (facts.filler)
			continue;
		if (is_comment(line)) {
			refuse_hidden_row(table, line);
			continue;
		}
		split_row(table, line);
		if (table->row.fields.count || (table->short_rows && !table->least_width && table->row.width)) {
			table->rows++;
			find_lone_time(table);
			if (table->row.fields.count && !table->lone_time.found) {
				restore_empty_weight(table);
				check_width(table);
				watch_for_total(table);
			}
			arena_clear(&table->dates);
			return true;
		}
	}
	table->place.line = table->lines.place.line;
	if (table->totals && table->total_row > 1 && table->total_row + table->totals > table->rows &&
	    table->totals <= MOST_TOTALS)
		report_note(table->total,
			    "reading this row as data, though it looks like a total; remove it if it is one, as with "
			    "sed %zud",
			    table->total.line);
	if (!table->rows && !table->layout.may_be_empty)
		fail_at(table->place, "no input: the table has no row with %zu or more columns of data",
			MAX(needed_width(table), 1));
	return false;
}

void table_close(struct table_reader *table)
{
	report_count("rows", table->rows);
	lines_close(&table->lines);
	free(table->layout.roles.at);
	strings_free(&table->sample.lines);
	free(table->sample.facts.at);
	row_free(&table->row);
	free(table->joined.at);
	free(table->value.at);
	arena_free(&table->dates);
}

void table_refuse(const struct table_reader *table, const struct role *role, const char *cause)
{
	fail_at(table->place, "column %zu: '%s' %s", role->column + 1, SHOWN(table_field(table, role)), cause);
}
