#include "formats/exchange/dipha.h"

#include "common/text/output.h"
#include "formats/content/expect.h"

#define DIPHA_MAGIC UINT64_C(8067171840)

enum { WEIGHTED_BOUNDARY_MATRIX = 0, PERSISTENCE_DIAGRAM = 2, BOUNDARIES = 0 };

static void put_rows(Text *text, const struct matrix *matrix, uint32_t number, const MatrixEntries *entries)
{
	(void)matrix;
	(void)number;
	for (size_t i = 0; i < entries->count; i++)
		put_word(text, entries->at[i].row);
}

static void write_word(uint64_t word)
{
	put_word(&output, word);
	output_spill();
}

void dipha_write_matrix(const struct matrix *matrix, unsigned threads)
{
	const uint64_t head[] = {DIPHA_MAGIC, WEIGHTED_BOUNDARY_MATRIX, BOUNDARIES, matrix->size,
				 matrix->cone->top + 1U};
	uint32_t *counts = matrix_count_entries(matrix, true, threads);
	uint64_t offset = 0;
	for (size_t i = 0; i < COUNT_OF(head); i++)
		write_word(head[i]);
	for (uint32_t number = 0; number < matrix->size; number++)
		write_word(column_dim(matrix->cone, matrix_column(matrix, number)));
	for (uint32_t number = 0; number < matrix->size; number++)
		write_word(double_bits(number));
	for (uint32_t number = 0; number < matrix->size; offset += counts[number++])
		write_word(offset);
	write_word(offset);
	free(counts);
	matrix_write_columns(matrix, true, threads, put_rows);
}

static void decode_point(const char *record, uint64_t *numbers, struct place place)
{
	if (load_word(record) >> 63)
		fail_at(place, "this is not the cone's answer: it has a class that never dies");
	for (size_t i = 0; i < 2; i++) {
		const double value = bits_double(load_word(record + 8 * (i + 1)));
		if (!(value >= 0 && value < NONE) || value != (double)(uint32_t)value)
			fail_at(place, "this is not the cone's answer: %g is no column number", value);
		numbers[i] = (uint32_t)value;
	}
}

void dipha_read_diagram(struct imported_pairs *imported, const char *path)
{
	struct byte_reader source;
	if (open_expecting(&source, path, &(struct expectation){"a DIPHA file", .formats = FORMAT(DIPHA)}) !=
	    FORMAT_DIPHA)
		fail_at(source.place, "this is not a DIPHA file: it lacks the magic number");
	bytes_take(&source, 8, "DIPHA's header");
	if (load_word(bytes_take(&source, 8, "DIPHA's header")) != PERSISTENCE_DIAGRAM)
		fail_at(source.place, "this DIPHA file is not a persistence diagram: pass it through dipha first");
	imported_expect(imported, load_word(bytes_take(&source, 8, "DIPHA's header")), source.place);
	imported_read_binary(imported, &source, 24, decode_point);
	bytes_close(&source);
}
