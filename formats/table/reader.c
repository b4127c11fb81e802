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

static void note_marks(struct sheet *sheet, struct span number)
{
	if (!sheet->saw_decimal_comma && span_has(number, ','))
		sheet->saw_decimal_comma = !could_be_grouped(number, ',');
	if (!sheet->saw_decimal_point && span_has(number, '.'))
		sheet->saw_decimal_point = !could_be_grouped(number, '.');
}

static void note_sample_marks(struct sheet *sheet)
{
	const struct layout *layout = &sheet->layout;
	for (size_t index = sheet->replayed; index < sheet->sample.ends.count; index++) {
		const struct span line = strings_at(&sheet->sample, index);
		row_split(&sheet->row, line, layout->separator);
		if (is_comment(line) || !layout_takes(layout, &sheet->row))
			continue;
		for (size_t i = 0; i < layout->roles.count; i++)
			if (layout->roles.at[i].kind != ROLE_NAME)
				note_marks(sheet, sheet_field(sheet, &layout->roles.at[i]));
		for (size_t i = layout->width; layout->open && i < sheet->row.fields.count; i++)
			note_marks(sheet, sheet->row.fields.at[i]);
	}
}

/* ---- rows ---- */

/* Some spreadsheets open a file with a line such as `sep=;`. */
static bool is_filler(struct span line)
{
	line = field_trim(line);
	return !line.length || (line.length <= 5 && span_starts(line, "sep="));
}

static void read_sample(struct sheet *sheet)
{
	struct span line;
	for (size_t rows = 0; rows < SAMPLE_ROWS && (rows < 3 || sheet->sample.text.count < SAMPLE_BYTES) &&
			      lines_next(&sheet->lines, &line);) {
		if (is_filler(line))
			continue;
		if (!rows)
			stream_refuse_header(line, sheet->lines.place, "a table");
		rows += !is_comment(line);
		put_span(&sheet->sample.text, line);
		strings_end(&sheet->sample);
		PUSH(sheet->sample_lines, sheet->lines.place.line);
	}
	if (!sheet->sample.ends.count)
		fail_at(sheet->lines.place, "no input: the table has no rows");
}

void sheet_open(struct sheet *sheet, const struct source *source, const struct layout *layout)
{
	*sheet = (struct sheet){.place = source->place, .layout = *layout};
	sheet->layout.roles.at = NULL;
	sheet->layout.roles.count = sheet->layout.roles.capacity = 0;
	for (size_t i = 0; i < layout->roles.count; i++)
		PUSH(sheet->layout.roles, layout->roles.at[i]);
	lines_adopt(&sheet->lines, source, LINES_RAW, ROW_LIMIT);
	read_sample(sheet);
	sheet->replayed = layout_fit(&sheet->layout, &sheet->sample, sheet->sample_lines.at, sheet->place.file);
	note_sample_marks(sheet);
}

static bool next_line(struct sheet *sheet, struct span *line, size_t *number)
{
	if (sheet->replayed < sheet->sample.ends.count) {
		*number = sheet->sample_lines.at[sheet->replayed];
		*line = strings_at(&sheet->sample, sheet->replayed++);
		return true;
	}
	const bool found = lines_next(&sheet->lines, line);
	*number = sheet->lines.place.line;
	return found;
}

/* Splits a row, which may go on over further lines inside quotes. */
static void split_row(struct sheet *sheet, struct span line)
{
	const char separator = sheet->layout.separator;
	enum split result = row_split(&sheet->row, line, separator);
	if (separator == '\t' && !span_has(line, '\t')) /* a row typed with spaces among rows with tabs */
		result = row_split(&sheet->row, line, ' ');
	if (result == SPLIT_OPEN_QUOTE) {
		sheet->joined.count = 0;
		put_span(&sheet->joined, line);
	}
	for (size_t more = 0, number = 0;
	     result == SPLIT_OPEN_QUOTE && more < QUOTED_LINES && next_line(sheet, &line, &number); more++) {
		put_char(&sheet->joined, '\n');
		put_span(&sheet->joined, line);
		result = row_split(&sheet->row, text_span(&sheet->joined), separator);
	}
	if (result != SPLIT_DONE)
		fail_at(sheet->place, "column %zu: %s", sheet->row.fields.count,
			result == SPLIT_OPEN_QUOTE ? "the quote is never closed" : "text follows the closing quote");
}

static void refuse_hidden_row(struct sheet *sheet, struct span line)
{
	row_split(&sheet->row, line, sheet->layout.separator);
	if (span_starts(line, "#") && !span_starts(line, "# ") && sheet->row.fields.at[0].length > 1 &&
	    layout_takes(&sheet->layout, &sheet->row))
		fail_at(sheet->place,
			"column 1: '%.*s' could be a name or a comment: quote a name, or put a blank after a comment's "
			"#",
			SHOWN(sheet->row.fields.at[0]));
}

static void check_width(struct sheet *sheet)
{
	struct layout *layout = &sheet->layout;
	size_t width = MIN(layout->width, sheet->row.fields.count);
	while (width < sheet->row.fields.count && !is_comment(sheet->row.fields.at[width]))
		width++;
	if (!sheet->rows++) {
		sheet->first_width = width;
		for (const size_t least = layout->width + 1; layout->open && layout->width < MAX(width, least);
		     layout->width++)
			PUSH(layout->roles,
			     (struct role){.name = span_of("x"), .kind = ROLE_NUMBER, .column = layout->width});
	}
	if (width < layout->width)
		fail_at(sheet->place, "column %zu is missing: the row has %zu of the %zu columns needed", width + 1,
			width, layout->width);
	if (layout->open && width > layout->width)
		fail_at(sheet->place, "column %zu is one too many: the first row has %zu", layout->width + 1,
			layout->width);
	if (layout->separator == ',' && layout->header_width && width > layout->header_width)
		fail_at(sheet->place,
			"column %zu is past the header's last: a comma inside a name or a number needs quotes",
			layout->header_width + 1);
	if (width > MAX(sheet->first_width, layout->header_width) && !sheet->ragged) {
		sheet->ragged = true;
		report_note(sheet->place, "this row has more columns than the first, and they are ignored; a name with "
					  "a separator in it needs quotes");
	}
}

bool sheet_next(struct sheet *sheet)
{
	for (struct span line; next_line(sheet, &line, &sheet->place.line);) {
		if (is_comment(line)) {
			refuse_hidden_row(sheet, line);
			continue;
		}
		split_row(sheet, line);
		if (sheet->row.fields.count) {
			check_width(sheet);
			return true;
		}
	}
	if (!sheet->rows)
		fail_at(sheet->place, "no input: the table has no row with %zu or more columns of data",
			MAX(sheet->layout.width, 1));
	return false;
}

void sheet_close(struct sheet *sheet)
{
	report_count("rows", sheet->rows);
	lines_close(&sheet->lines);
	free(sheet->layout.roles.at);
	strings_free(&sheet->sample);
	free(sheet->sample_lines.at);
	row_free(&sheet->row);
	free(sheet->joined.at);
	free(sheet->value.at);
	arena_free(&sheet->dates);
}

/* ---- fields ---- */

void sheet_refuse(const struct sheet *sheet, const struct role *role, const char *cause)
{
	fail_at(sheet->place, "column %zu: '%.*s' %s", role->column + 1, SHOWN(sheet_field(sheet, role)), cause);
}

struct span sheet_name(struct sheet *sheet, const struct role *role)
{
	sheet->value.count = 0;
	put_encoded(&sheet->value, sheet_field(sheet, role));
	if (!sheet->value.count)
		fail_at(sheet->place, "column %zu: the name is empty", role->column + 1);
	vertex_check_length(text_span(&sheet->value), sheet->place);
	if (!sheet->foreign && sheet->value.count > sheet_field(sheet, role).length &&
	    !utf8_valid(sheet_field(sheet, role))) {
		sheet->foreign = true;
		report_note(
			sheet->place,
			"column %zu: the name is not UTF-8, so its bytes are kept as %%XX; iconv can convert the file",
			role->column + 1);
	}
	return text_span(&sheet->value);
}

/* Semicolons are what spreadsheets write where the comma is the decimal mark. */
static bool parse_with_comma(struct sheet *sheet, const struct role *role, struct span field, struct decimal *number)
{
	sheet->value.count = 0;
	if (span_starts(field, MINUS_SIGN)) {
		put_char(&sheet->value, '-');
		span_skip(&field, 3);
	}
	for (size_t i = 0; i < field.length; i++)
		put_char(&sheet->value, (char)(field.at[i] == ',' ? '.' : field.at[i]));
	if (!decimal_parse(text_span(&sheet->value), number))
		return false;
	note_marks(sheet, field);
	if (could_be_grouped(field, ',') &&
	    (sheet->saw_decimal_point || (!sheet->saw_decimal_comma && sheet->layout.separator != ';')))
		sheet_refuse(sheet, role, "is ambiguous: its comma may be a decimal mark or may part thousands");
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

struct decimal sheet_number(struct sheet *sheet, const struct role *role)
{
	const struct span field = span_trim(sheet_field(sheet, role));
	const bool time = role->kind == ROLE_TIME;
	struct decimal number;
	if (decimal_parse(field, &number)) {
		if (sheet->saw_decimal_comma && could_be_grouped(field, '.'))
			sheet_refuse(sheet, role,
				     "is ambiguous: the table has decimal commas, so its point may part thousands");
		return number;
	}
	if (parse_with_comma(sheet, role, field, &number) || (time && date_parse(&sheet->dates, field, &number)))
		return number;
	if (time && is_local_date(field))
		sheet_refuse(sheet, role, "is ambiguous as a date: write the year first, as in 2019-04-03");
	if (span_has(field, ',') && span_has(field, '.'))
		sheet_refuse(sheet, role, "is not a number: save the table without separators of thousands");
	sheet_refuse(sheet, role, time ? "is not a number or an ISO 8601 date" : "is not a number");
}
