#include "formats/exchange/phat.h"

#include "common/text/lines.h"
#include "common/text/output.h"
#include "formats/content/expect.h"

static void put_text_column(Text *text, const struct matrix *matrix, uint32_t number, const MatrixEntries *entries)
{
	put_number(text, column_dim(matrix->cone, matrix_column(matrix, number)));
	for (size_t i = 0; i < entries->count; i++) {
		put_char(text, ' ');
		put_number(text, entries->at[i].row);
	}
	put_char(text, '\n');
}

static void put_binary_column(Text *text, const struct matrix *matrix, uint32_t number, const MatrixEntries *entries)
{
	put_word(text, column_dim(matrix->cone, matrix_column(matrix, number)));
	put_word(text, entries->count);
	for (size_t i = 0; i < entries->count; i++)
		put_word(text, entries->at[i].row);
}

void phat_write_text(const struct matrix *matrix, unsigned threads)
{
	matrix_write_columns(matrix, true, threads, put_text_column);
}

void phat_write_binary(const struct matrix *matrix, unsigned threads)
{
	put_word(&output, matrix->size);
	matrix_write_columns(matrix, true, threads, put_binary_column);
}

static void read_text_pairs(struct imported_pairs *imported, const struct byte_reader *source)
{
	struct lines lines;
	struct span line;
	uint64_t count = 0, low = 0, column = 0;
	lines_adopt(&lines, source, LINES_TIDY, ROW_LIMIT);
	lines_next_data(&lines, &line);
	if (!span_to_count(line, UINT64_MAX, &count))
		fail_at(lines.place, "expected the count that opens PHAT's pairs, not '%s'", SHOWN(line));
	imported_expect(imported, count, lines.place);
	for (; lines_next_data(&lines, &line); count--) {
		if (!count)
			fail_at(lines.place, "there are more pairs than the first line counts");
		if (!span_to_count(take_field(&line), UINT64_MAX, &low) || !span_to_count(line, UINT64_MAX, &column))
			fail_at(lines.place, "expected a pair of column numbers");
		imported_add(imported, low, column, lines.place);
	}
	if (count)
		fail_at(lines.place, "the pairs are cut short: %llu are missing", (unsigned long long)count);
	lines_close(&lines);
}

static void decode_pair(const char *record, uint64_t *numbers, struct place place)
{
	(void)place;
	numbers[0] = load_word(record);
	numbers[1] = load_word(record + 8);
}

/* A binary count has a zero in its top two bytes, where text in any encoding has none. */
static struct byte_reader open_pairs(const char *path, bool binary)
{
	struct byte_reader source;
	/* A binary count may happen to be any signature. */
	open_expecting(&source, path,
		       &(struct expectation){"PHAT's pairs", .tolerated = binary ? UINT64_MAX : ROW_FORMATS});
	const struct span head = bytes_peek(&source, 8);
	if (binary != (head.length >= 8 && load_word(head.at) >> 48 == 0) && (!binary || !span_has(head, 0)))
		fail_at(source.place, "these pairs are %s",
			binary ? "text: use --format phat" : "binary: use --format phat-binary or dipha");
	return source;
}

void phat_read_text(struct imported_pairs *imported, const char *path)
{
	const struct byte_reader source = open_pairs(path, false);
	read_text_pairs(imported, &source);
}

void phat_read_binary(struct imported_pairs *imported, const char *path)
{
	struct byte_reader source = open_pairs(path, true);
	imported_expect(imported, load_word(bytes_take(&source, 8, "the count of pairs")), source.place);
	imported_read_binary(imported, &source, 16, decode_pair);
	bytes_close(&source);
}
