/* Gathers another program's pairs, and refuses those that cannot be the cone's. */
#ifndef EXCHANGE_IMPORTED_PAIRS_H
#define EXCHANGE_IMPORTED_PAIRS_H

#include "common/text/byte_reader.h"
#include "formats/exchange/matrix.h"

struct imported_pairs {
	const struct matrix *matrix;
	Step *deaths; /* see pairing.h */
	uint64_t *paired;
	Field field;
	Chain terms;	/* of V, column by column, if the format has it */
	size_t *starts; /* of its columns; otherwise NULL */
};

struct imported_pairs imported_new(const struct matrix *matrix, Field field);
void imported_free(struct imported_pairs *imported);

/* The cone filtration ends with no homology, so every column is in a pair. */
void imported_expect(const struct imported_pairs *imported, uint64_t pairs, struct place place);
void imported_add(struct imported_pairs *imported, uint64_t low, uint64_t column, struct place place);

/* Sets the numbers of a binary record's low and column. */
typedef void PairDecoder(const char *record, uint64_t *numbers, struct place place);

/* Reads a record of `size` bytes for each expected pair, up to the end of the file. */
void imported_read_binary(struct imported_pairs *imported, struct byte_reader *source, size_t size,
			  PairDecoder *decode);

#endif
