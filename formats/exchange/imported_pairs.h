/* Gathers another program's pairs, and refuses those that cannot be the cone's. */
#ifndef EXCHANGE_IMPORTED_PAIRS_H
#define EXCHANGE_IMPORTED_PAIRS_H

#include "common/text/byte_reader.h"
#include "formats/exchange/matrix.h"

struct answer {
	const struct matrix *matrix;
	Step *deaths; /* see pairing.h */
	uint64_t *paired;
};

/* The cone filtration ends with no homology, so every column is in a pair. */
void answer_expect(const struct answer *answer, uint64_t pairs, struct place place);
void answer_add(struct answer *answer, uint64_t low, uint64_t column, struct place place);

/* Sets the numbers of a binary record's low and column. */
typedef void PairDecoder(const char *record, uint64_t *numbers, struct place place);

/* Reads a record of `size` bytes for each expected pair, up to the end of the file. */
void answer_read_binary(struct answer *answer, struct source *source, size_t size, PairDecoder *decode);

#endif
