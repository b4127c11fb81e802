/* Matrix Market files: the cone's signed boundary matrix out, and a square integer matrix in. */
#ifndef EXCHANGE_MATRIX_MARKET_H
#define EXCHANGE_MATRIX_MARKET_H

#include "common/base/sort.h"
#include "formats/exchange/matrix.h"

void market_write_matrix(const struct matrix *matrix, unsigned threads);

struct market {
	const char *file;
	KeyedList entries; /* by column and then row, from 0: those two, the line, and a residue that is not zero */
};

/* Fails unless the matrix has `size` rows and columns. Repeated entries add up. */
struct market market_read(const char *path, uint32_t size, Field field);

#endif
