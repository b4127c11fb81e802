#include "formats/table/reader.h"

#include "formats/table/detect.h"
#include "formats/table/guesses.h"
#include "formats/table/separator.h"

#include <stdarg.h>
#include <stdio.h>

enum { SAMPLE_ROWS = 64, MOST_HEADER_LINES = 5, MOST_TOTALS = 3, SAMPLE_BYTES = 4 << 20, QUOTED_BYTES = 1 << 18 };

struct expectation table_expectation(const struct table_options *options, bool streaming)
{
	return (struct expectation){"a table of raw data", TABLE_FORMATS, options->columns ? ROW_FORMATS : 0,
				    streaming};
}

/* Whether a line has fields enough, and one of them is a number or a date. Words between blanks may be a title, unless
 * the line above has as many. */
static bool looks_like_data(struct table_reader *table, struct span line, size_t *words_above)
{
	const struct column_layout *layout = &table->layout;
	const char separator = separator_of_line(layout, line);
	const size_t above = *words_above;
	const bool split = row_split(&table->row, line, separator) == SPLIT_DONE;
	*words_above = separator == ' ' ? table->row.fields.count : 0;
	return split && table->row.fields.count >= layout->roles.count + layout->open && has_value(&table->row) &&
	       (separator != ' ' || !looks_like_word(line) || layout->given || *words_above == above);
}

/* Trackers put numbers into the rows above their header, so in a live feed of points it takes a second line, and one
 * that opens with a digit. A frame is not complete before that anyway. */
static void read_past_titles(struct table_reader *table)
{
	const struct sample *sample = &table->sample;
	while (sample_extend(&table->sample, &table->lines) && sample->facts.count < MOST_HEADER_LINES) {
		struct span last = field_trim(strings_at(&sample->lines, sample->facts.count - 1));
		span_accept(&last, '"');
		if (last.length && is_digit(*last.at))
			return;
	}
}

bool table_may_wait(const struct table_reader *table)
{
	return !table->streaming || bytes_from_file(&table->lines.source);
}

static void read_sample(struct table_reader *table)
{
	const struct sample *sample = &table->sample;
	bool any = false, data = false;
	const bool waits = table_may_wait(table);
	size_t rows = 0, words_above = 0;
	while (rows < SAMPLE_ROWS && (rows < 3 || sample->lines.text.count < SAMPLE_BYTES) && !data &&
	       sample_extend(&table->sample, &table->lines)) {
		const struct span line = strings_at(&sample->lines, sample->facts.count - 1);
		if (sample->facts.at[sample->facts.count - 1].filler)
			continue;
		any = true;
		if (sample->lines.text.count < SAMPLE_BYTES && table->layout.lone_times == LONE_HEARTBEATS &&
		    looks_like_lone_value(line))
			continue; /* it shows nothing of the columns */
		rows += !is_comment(line);
		data = !waits && !is_comment(line) && looks_like_data(table, line, &words_above);
	}
	if (!any && !table->layout.may_be_empty)
		fail_at(table->lines.place, "no input: the table has no rows");
}

struct detection table_open_sample(struct table_reader *table, const struct byte_reader *source)
{
	table->layout = layout_copy(table->asked);
	table->place = source->place;
	lines_adopt(&table->lines, source, LINES_EXACT, ROW_LIMIT);
	read_sample(table);
	if (!table_may_wait(table) && table->layout.kind >= ROWS_OF_POINTS)
		read_past_titles(table);
	struct detection detection = {.layout = &table->layout,
				      .options = table->options,
				      .sample = &table->sample,
				      .count = table->sample.facts.count,
				      .lines = &table->lines,
				      .may_wait = table_may_wait(table),
				      .others_follow = table->later.count};
	choose_separator(&detection);
	while (table->layout.kind == ROWS_OF_MATRIX && sample_extend(&table->sample, &table->lines))
		continue;
	return detection;
}

void table_start_rows(struct table_reader *table, struct detection *detection, size_t first)
{
	for (size_t i = 0; table->layout.header_width && i < detection->header.fields.count; i++)
		spans_add(&table->names, span_keep(&table->name_texts, detection->header.fields.at[i]));
	table->replayed = first;
	table->opening = detection->count;
	table->row.suffixes = table->layout.suffixes;
	detection_free(detection);
}

void table_open(struct table_reader *table, const struct byte_reader *source)
{
	struct detection detection = table_open_sample(table, source);
	const size_t first = layout_detect(&detection);
	table_start_rows(table, &detection, first);
}

bool table_look_ahead(struct table_reader *table, size_t ahead, struct row *row)
{
	if (table->replayed + ahead >= table->sample.facts.count && !sample_extend(&table->sample, &table->lines))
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

/* A row that has all its separators gets back the empty fields at its end. */
static void check_width(struct table_reader *table)
{
	const struct column_layout *layout = &table->layout;
	struct row *row = &table->row;
	const size_t filled = filled_width(row, layout->width);
	while (row->fields.count < MIN(layout->width, row->width))
		spans_add(&row->fields, span_of(""));
	const size_t width = MAX(filled, MIN(layout->width, row->width));
	if (!table->first_width)
		table->first_width = filled < row->fields.count || layout->kind == ROWS_OF_EDGES ? width : row->width;
	if (width < layout->width)
		table_fail(table, "column %zu is missing: the row has %zu of the %zu columns needed", width + 1, width,
			   layout->width);
	if (layout->exact && width > layout->width)
		table_fail(table, "column %zu is one too many: the first row has %zu", layout->width + 1,
			   layout->width);
	if (layout->separator == ',' && layout->header_width && filled > layout->header_width)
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
		if (table->row.fields.count || (table->least_empty_row && table->row.width >= table->least_empty_row)) {
			table->rows++;
			find_lone_time(table);
			if (!table->lone_time.found) {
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
			MAX(table->layout.width, 1));
	return false;
}

void table_close(struct table_reader *table)
{
	report_count("rows", table->rows);
	lines_close(&table->lines);
	free(table->layout.roles.at);
	sample_free(&table->sample);
	free(table->names.at);
	arena_free(&table->name_texts);
	row_free(&table->row);
	free(table->joined.at);
	free(table->value.at);
	arena_free(&table->dates);
}

void table_fail(const struct table_reader *table, const char *format, ...)
{
	char cause[1024], advice[2048];
	Text guesses = {0};
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(cause, sizeof cause, format, arguments);
	va_end(arguments);
	put_guesses(&guesses, &table->layout, &table->names);
	snprintf(advice, sizeof advice, "%.*s", (int)guesses.count, text_span(&guesses).at);
	free(guesses.at); /* a rehearsal outlives its failure */
	fail_at(table->place, "%s%s", cause, advice);
}

void table_refuse(const struct table_reader *table, const struct role *role, const char *cause)
{
	table_fail(table, "column %zu: '%s' %s", role->column + 1, SHOWN(table_field(table, role)), cause);
}
