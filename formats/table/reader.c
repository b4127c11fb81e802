#include "formats/table/reader.h"

#include "common/text/label.h"
#include "common/text/unicode.h"
#include "common/time/dates.h"
#include "formats/streams/stream.h"

enum { SAMPLE_ROWS = 64, SAMPLE_BYTES = 4 << 20, QUOTED_LINES = 100 };

/* ---- decimal marks ---- */

/* Whether the only mark could also part thousands, as in 1,234 or 12.500. */
static bool could_be_grouped(struct span number, char mark)
{
	uint64_t head = 0, tail = 0;
	span_accept(&number, '-');
	const struct span front = span_cut(&number, mark);
	return span_to_count(front, 999, &head) && *front.at != '0' && number.length == 3 &&
	       span_to_count(number, 999, &tail);
}

static void note_marks(struct table_reader *table, struct span number)
{
	if (!table->saw_decimal_comma && span_has(number, ','))
		table->saw_decimal_comma = !could_be_grouped(number, ',');
	if (!table->saw_decimal_point && span_has(number, '.'))
		table->saw_decimal_point = !could_be_grouped(number, '.');
}

static void note_sample_marks(struct table_reader *table)
{
	const struct column_layout *layout = &table->layout;
	for (size_t index = table->replayed; index < table->sample.ends.count; index++) {
		const struct span line = strings_at(&table->sample, index);
		row_split(&table->row, line, layout->separator);
		if (is_comment(line) || !layout_takes(layout, &table->row))
			continue;
		for (size_t i = 0; i < layout->roles.count; i++)
			if (layout->roles.at[i].kind != ROLE_NAME)
				note_marks(table, table_field(table, &layout->roles.at[i]));
		for (size_t i = layout->width; layout->open && i < table->row.fields.count; i++)
			note_marks(table, table->row.fields.at[i]);
	}
}

/* ---- rows ---- */

/* Some spreadsheets open a file with a line such as `sep=;`. */
static bool is_filler(struct span line)
{
	line = field_trim(line);
	return !line.length || (line.length <= 5 && span_starts(line, "sep="));
}

static void read_sample(struct table_reader *table)
{
	struct span line;
	for (size_t rows = 0; rows < SAMPLE_ROWS && (rows < 3 || table->sample.text.count < SAMPLE_BYTES) &&
			      lines_next(&table->lines, &line);) {
		if (is_filler(line))
			continue;
		if (!rows)
			stream_refuse_header(line, table->lines.place, "a table");
		rows += !is_comment(line);
		put_span(&table->sample.text, line);
		strings_end(&table->sample);
		APPEND(table->sample_lines, table->lines.place.line);
	}
	if (!table->sample.ends.count)
		fail_at(table->lines.place, "no input: the table has no rows");
}

void table_open(struct table_reader *table, const struct byte_reader *source, const struct column_layout *layout)
{
	*table = (struct table_reader){.place = source->place, .layout = *layout};
	table->layout.roles.at = NULL;
	table->layout.roles.count = table->layout.roles.capacity = 0;
	for (size_t i = 0; i < layout->roles.count; i++)
		APPEND(table->layout.roles, layout->roles.at[i]);
	lines_adopt(&table->lines, source, LINES_RAW, ROW_LIMIT);
	read_sample(table);
	table->replayed = layout_detect(&table->layout, &table->sample, table->sample_lines.at, table->place.file);
	note_sample_marks(table);
}

static bool next_line(struct table_reader *table, struct span *line, size_t *number)
{
	if (table->replayed < table->sample.ends.count) {
		*number = table->sample_lines.at[table->replayed];
		*line = strings_at(&table->sample, table->replayed++);
		return true;
	}
	const bool found = lines_next(&table->lines, line);
	*number = table->lines.place.line;
	return found;
}

/* Splits a row, which may go on over further lines inside quotes. */
static void split_row(struct table_reader *table, struct span line)
{
	const char separator = table->layout.separator;
	enum split result = row_split(&table->row, line, separator);
	if (separator == '\t' && !span_has(line, '\t')) /* a row typed with spaces among rows with tabs */
		result = row_split(&table->row, line, ' ');
	if (result == SPLIT_OPEN_QUOTE) {
		table->joined.count = 0;
		put_span(&table->joined, line);
	}
	for (size_t more = 0, number = 0;
	     result == SPLIT_OPEN_QUOTE && more < QUOTED_LINES && next_line(table, &line, &number); more++) {
		put_char(&table->joined, '\n');
		put_span(&table->joined, line);
		result = row_split(&table->row, text_span(&table->joined), separator);
	}
	if (result != SPLIT_DONE)
		fail_at(table->place, "column %zu: %s", table->row.fields.count,
			result == SPLIT_OPEN_QUOTE ? "the quote is never closed" : "text follows the closing quote");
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

static void check_width(struct table_reader *table)
{
	struct column_layout *layout = &table->layout;
	size_t width = MIN(layout->width, table->row.fields.count);
	while (width < table->row.fields.count && !is_comment(table->row.fields.at[width]))
		width++;
	if (!table->rows++) {
		table->first_width = width;
		for (const size_t least = layout->width + 1; layout->open && layout->width < MAX(width, least);
		     layout->width++)
			APPEND(layout->roles,
			       (struct role){.name = span_of("x"), .kind = ROLE_NUMBER, .column = layout->width});
	}
	if (width < layout->width)
		fail_at(table->place, "column %zu is missing: the row has %zu of the %zu columns needed", width + 1,
			width, layout->width);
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
}

bool table_next(struct table_reader *table)
{
	for (struct span line; next_line(table, &line, &table->place.line);) {
		if (is_comment(line)) {
			refuse_hidden_row(table, line);
			continue;
		}
		split_row(table, line);
		if (table->row.fields.count) {
			check_width(table);
			return true;
		}
	}
	if (!table->rows)
		fail_at(table->place, "no input: the table has no row with %zu or more columns of data",
			MAX(table->layout.width, 1));
	return false;
}

void table_close(struct table_reader *table)
{
	report_count("rows", table->rows);
	lines_close(&table->lines);
	free(table->layout.roles.at);
	strings_free(&table->sample);
	free(table->sample_lines.at);
	row_free(&table->row);
	free(table->joined.at);
	free(table->value.at);
	arena_free(&table->dates);
}

/* ---- fields ---- */

void table_refuse(const struct table_reader *table, const struct role *role, const char *cause)
{
	fail_at(table->place, "column %zu: '%s' %s", role->column + 1, SHOWN(table_field(table, role)), cause);
}

struct span table_name(struct table_reader *table, const struct role *role)
{
	table->value.count = 0;
	put_encoded(&table->value, table_field(table, role));
	if (!table->value.count)
		fail_at(table->place, "column %zu: the name is empty", role->column + 1);
	vertex_check_length(text_span(&table->value), table->place);
	if (!table->foreign && table->value.count > table_field(table, role).length &&
	    !utf8_valid(table_field(table, role))) {
		table->foreign = true;
		report_note(
			table->place,
			"column %zu: the name is not UTF-8, so its bytes are kept as %%XX; iconv can convert the file",
			role->column + 1);
	}
	return text_span(&table->value);
}

/* Semicolons are what spreadsheets write where the comma is the decimal mark. */
static bool parse_with_comma(struct table_reader *table, const struct role *role, struct span field,
			     struct decimal *number)
{
	table->value.count = 0;
	if (span_starts(field, MINUS_SIGN)) {
		put_char(&table->value, '-');
		span_skip(&field, 3);
	}
	for (size_t i = 0; i < field.length; i++)
		put_char(&table->value, (char)(field.at[i] == ',' ? '.' : field.at[i]));
	if (!decimal_parse(text_span(&table->value), number))
		return false;
	note_marks(table, field);
	if (could_be_grouped(field, ',') &&
	    (table->saw_decimal_point || (!table->saw_decimal_comma && table->layout.separator != ';')))
		table_refuse(table, role, "is ambiguous: its comma may be a decimal mark or may part thousands");
	return true;
}

static bool is_local_date(struct span field)
{
	size_t marks = 0, first = 0;
	for (size_t i = 0; i < field.length && (is_digit(field.at[i]) || span_has(span_of("/.-"), field.at[i])); i++)
		if (!is_digit(field.at[i]) && !marks++)
			first = i;
	return marks == 2 && (first == 1 || first == 2);
}

struct decimal table_number(struct table_reader *table, const struct role *role)
{
	const struct span field = span_trim(table_field(table, role));
	const bool time = role->kind == ROLE_TIME;
	struct decimal number;
	if (decimal_parse(field, &number)) {
		if (table->saw_decimal_comma && could_be_grouped(field, '.'))
			table_refuse(table, role,
				     "is ambiguous: the table has decimal commas, so its point may part thousands");
		return number;
	}
	if (parse_with_comma(table, role, field, &number) || (time && date_parse(&table->dates, field, &number)))
		return number;
	if (time && is_local_date(field))
		table_refuse(table, role, "is ambiguous as a date: write the year first, as in 2019-04-03");
	if (span_has(field, ',') && span_has(field, '.'))
		table_refuse(table, role, "is not a number: save the table without separators of thousands");
	table_refuse(table, role, time ? "is not a number or an ISO 8601 date" : "is not a number");
}
