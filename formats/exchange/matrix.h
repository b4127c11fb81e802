/* The cone's boundary matrix as other programs see it: columns numbered from 0 along the filtration. */
#ifndef EXCHANGE_MATRIX_H
#define EXCHANGE_MATRIX_H

#include "common/topology/cone.h"

struct matrix {
	const struct cone *cone;
	uint32_t size;
	Cell *coned;	 /* the cells under the cones, in order */
	uint32_t *place; /* for each cell, the number of the cone over it */
};

struct matrix matrix_of(const struct cone *cone);
void matrix_free(struct matrix *matrix);

static inline Column matrix_column(const struct matrix *matrix, uint32_t number)
{
	return number < matrix->size / 2 ? base_column(number) : cone_column(matrix->coned[number - matrix->size / 2]);
}

static inline uint32_t matrix_number(const struct matrix *matrix, Column column)
{
	return is_cone(column) ? matrix->place[column_cell(column)] : column_cell(column);
}

typedef ARRAY(struct matrix_entry {
	uint32_t row;
	int64_t value;
}) MatrixEntries;

typedef void EntriesWriter(Text *text, const struct matrix *matrix, uint32_t number, const MatrixEntries *entries);

/* Writes every column in order. */
void matrix_write_columns(const struct matrix *matrix, bool binary, unsigned threads, EntriesWriter *writer);

/* The number of entries of each column, for the caller to free. */
uint32_t *matrix_count_entries(const struct matrix *matrix, bool binary, unsigned threads);

#endif
