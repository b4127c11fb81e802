/* Matrix Market files: the cone's signed boundary matrix out, and a square integer matrix in. */
#ifndef EXCHANGE_MATRIX_MARKET_H
#define EXCHANGE_MATRIX_MARKET_H

#include "common/base/sort.h"
#include "formats/exchange/matrix.h"

void market_write_matrix(const struct matrix *matrix, unsigned threads);

typedef ARRAY(struct market_entry {
	uint32_t column, row; /* from 0 */
	uint32_t line;
	Coef residue;
}) MarketEntries;

struct market_matrix {
	const char *file;
	MarketEntries entries; /* by column and then by row; none is zero */
};

/* Fails unless the matrix has `size` rows and columns. Repeated entries add up. */
struct market_matrix market_read(const char *path, uint32_t size, Field field);

#endif
