#include "formats/exchange/matrix_market.h"

#include "common/text/output.h"
#include "formats/content/expect.h"

static void put_entries(Text *text, const struct matrix *matrix, uint32_t number, const MatrixEntries *entries)
{
	(void)matrix;
	for (size_t i = 0; i < entries->count; i++) {
		const int64_t value = entries->at[i].value;
		put_number(text, entries->at[i].row + 1);
		put_char(text, ' ');
		put_number(text, number + 1);
		if (value == 1 || value == -1)
			put_string(text, value == 1 ? " 1\n" : " -1\n");
		else
			put_format(text, " %lld\n", (long long)value);
	}
}

void market_write_matrix(const struct matrix *matrix, unsigned threads)
{
	uint32_t *counts = matrix_count_entries(matrix, false, threads);
	unsigned long long total = 0;
	for (uint32_t number = 0; number < matrix->size; number++)
		total += counts[number];
	free(counts);
	put_format(&output, "%%%%MatrixMarket matrix coordinate integer general\n%u %u %llu\n", matrix->size,
		   matrix->size, total);
	matrix_write_columns(matrix, false, threads, put_entries);
}

struct reader {
	struct lines lines;
	uint32_t size;
	Field field;
	bool dense, pattern, symmetric;
	MarketEntries entries;
};

static void read_banner(struct reader *reader)
{
	struct span line;
	lines_next_data(&reader->lines, &line);
	const struct span banner = take_field(&line), object = take_field(&line), format = take_field(&line),
			  type = take_field(&line);
	if (!span_is(banner, "%%MatrixMarket") || !span_is(object, "matrix"))
		fail_at(reader->lines.place,
			"this is not a Matrix Market file: it does not open with '%%%%MatrixMarket matrix'");
	reader->dense = span_is(format, "array");
	reader->pattern = span_is(type, "pattern") && !reader->dense;
	reader->symmetric = span_is(line, "symmetric");
	if ((!reader->dense && !span_is(format, "coordinate")) || (!reader->symmetric && !span_is(line, "general")) ||
	    (!reader->pattern && !span_is(type, "integer") && !span_is(type, "unsigned-integer") &&
	     !span_is(type, "real")))
		fail_at(reader->lines.place,
			"V must be coordinate or array; integer, real or pattern; and general or symmetric");
}

static bool next_record(struct reader *reader, struct span *line)
{
	while (lines_next_data(&reader->lines, line))
		if (*line->at != '%')
			return true;
	return false;
}

/* Returns the number of entries that follow. */
static uint64_t read_sizes(struct reader *reader)
{
	struct span line;
	uint64_t rows = 0, columns = 0, count = 0;
	if (!next_record(reader, &line) || !span_to_count(take_field(&line), UINT32_MAX, &rows) ||
	    !span_to_count(take_field(&line), UINT32_MAX, &columns) ||
	    (reader->dense ? line.length > 0 : !span_to_count(line, UINT64_MAX, &count)))
		fail_at(reader->lines.place, "expected the matrix's sizes");
	if (rows != reader->size || columns != reader->size)
		fail_at(reader->lines.place,
			"this is not the cone's answer: V is %u by %u, and the cone has %u columns", (uint32_t)rows,
			(uint32_t)columns, reader->size);
	return !reader->dense ? count : reader->symmetric ? rows * (rows + 1) / 2 : rows * rows;
}

/* Any whole number will do, however it is written and however long. */
static Coef parse_residue(const struct reader *reader, struct span text)
{
	struct decimal number;
	uint64_t residue = 0;
	if (!decimal_parse(text, &number))
		fail_at(reader->lines.place, "the entry '%s' is not a number", SHOWN(text));
	int place = number.exponent; /* of the first digit, plus one */
	for (size_t i = 0; i < text.length && lower_case(text.at[i]) != 'e'; i++)
		place += is_digit(text.at[i]);
	for (size_t i = 0; i < text.length && lower_case(text.at[i]) != 'e'; i++)
		if (is_digit(text.at[i]) && place-- > 0)
			residue = (residue * 10 + (uint64_t)(text.at[i] - '0')) % reader->field;
		else if (is_digit(text.at[i]) && text.at[i] != '0')
			fail_at(reader->lines.place, "the entry '%s' is not a whole number", SHOWN(text));
	for (; place > 0; place--)
		residue = residue * 10 % reader->field;
	return field_residue(reader->field, *text.at == '-', (uint32_t)residue);
}

static uint32_t take_index(const struct reader *reader, struct span *line)
{
	const struct span text = take_field(line);
	uint64_t index = 0;
	if (!span_to_count(text, reader->size, &index) || !index)
		fail_at(reader->lines.place, "expected a row or column from 1 to %u, not '%s'", reader->size,
			SHOWN(text));
	return (uint32_t)index - 1;
}

static void read_entries(struct reader *reader, uint64_t count)
{
	uint32_t row = 0, column = 0;
	for (struct span line; next_record(reader, &line); count--) {
		const uint32_t number = (uint32_t)MIN(reader->lines.place.line, UINT32_MAX);
		if (!count)
			fail_at(reader->lines.place, "there are more entries than the sizes allow");
		if (!reader->dense) {
			row = take_index(reader, &line);
			column = take_index(reader, &line);
		}
		if (reader->pattern && line.length)
			fail_at(reader->lines.place, "an entry of a pattern has no value");
		const Coef residue = reader->pattern ? 1 : parse_residue(reader, line);
		if (residue)
			APPEND(reader->entries, (struct market_entry){column, row, number, residue});
		if (residue && reader->symmetric && row != column)
			APPEND(reader->entries, (struct market_entry){row, column, number, residue});
		if (reader->dense && ++row == reader->size) {
			column++;
			row = reader->symmetric ? column : 0;
		}
	}
	if (count)
		fail_at(reader->lines.place, "the matrix is cut short: %llu entries are missing",
			(unsigned long long)count);
}

static uint64_t by_position(const void *item)
{
	const struct market_entry *entry = item;
	return pack(entry->column, entry->row);
}

static void add_up_repeats(MarketEntries *entries, Field field)
{
	size_t kept = 0;
	SORT(*entries, by_position);
	for (size_t i = 0; i < entries->count;) {
		struct market_entry sum = entries->at[i++];
		for (; i < entries->count && by_position(&entries->at[i]) == by_position(&sum); i++)
			sum.residue = field_add(field, sum.residue, entries->at[i].residue);
		entries->at[kept] = sum;
		kept += sum.residue != 0;
	}
	entries->count = kept;
}

struct market_matrix market_read(const char *path, uint32_t size, Field field)
{
	struct reader reader = {.size = size, .field = field};
	lines_open_expecting(&reader.lines, path, "a Matrix Market file", FORMAT(MATRIX_MARKET), LINES_TIDY, ROW_LIMIT);
	read_banner(&reader);
	read_entries(&reader, read_sizes(&reader));
	lines_close(&reader.lines);
	add_up_repeats(&reader.entries, field);
	return (struct market_matrix){reader.lines.place.file, reader.entries};
}
