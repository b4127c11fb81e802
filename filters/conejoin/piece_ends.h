/* The records at the end of a piece: the complexes at its start and its end, and the bars that are alive in them. The
 * two sides of a cut give the cells of each dimension the same numbers, which count from 0 here. */
#ifndef CONEJOIN_PIECE_ENDS_H
#define CONEJOIN_PIECE_ENDS_H

#include "filters/conejoin/journal.h"
#include "formats/streams/piece_records.h"

struct end_bar {
	struct timed_bar bar;
	uint32_t first_term, last_term; /* of its cycle; the second is one past it */
};

typedef ARRAY(struct end_bar) EndBars;

/* The cells of one dimension at the start of a piece. */
struct opening_cells {
	Indices by_number; /* with chains: their places in the opening, from 0 */
	Indices going;	   /* their numbers, in the order in which they go, if the dimension is chosen */
	Words outs;	   /* in that order; only as exact as is needed to compare them with the left bars' deaths */
	ARRAY(struct boundary {
		Cell cell;	    /* of the dimension above, by its place in the opening */
		uint32_t last_term; /* one past it */
	}) boundaries;		    /* a basis, in the order in which to reduce it */
	Chain faces;
};

/* One end of a piece, with the piece's own steps. A zeroed one is empty. */
struct piece_end {
	uint64_t cells, fingerprint;
	struct place place; /* of those two */
	EndBars bars;
	Chain cycles;
	struct arena times;
	struct opening_cells dims[DIM_LIMIT + 1]; /* at the start */
	struct insertions insertions;		  /* at the end, with chains: by dimension, and then by number */
};

/* Reads from the record after `n` to the last, over what the two ends held. The piece has so many steps. Returns the
 * line of the `x` record if its sum is wrong, and otherwise 0. */
size_t piece_ends_read(struct stream *in, LongStep opening, LongStep steps, struct piece_end *left,
		       struct piece_end *right);
void piece_end_free(struct piece_end *end);

/* Fails unless one piece's right end has the complex of the next one's left end. */
void piece_ends_match(const struct piece_end *right, const struct piece_end *left, const struct decimal *time);

#endif
