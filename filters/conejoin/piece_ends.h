/* The records at the end of a piece: the complexes at its start and its end, and the bars that are alive in them. The
 * two sides of a cut give their cells the same numbers, which count from 0 here. */
#ifndef CONEJOIN_PIECE_ENDS_H
#define CONEJOIN_PIECE_ENDS_H

#include "filters/conejoin/journal.h"
#include "formats/streams/cell_store.h"

struct end_bar {
	struct timed_bar bar;
	uint32_t first_term, last_term; /* of its cycle; the second is one past it */
};

typedef ARRAY(struct end_bar) EndBars;

/* One end of a piece, with the piece's own steps. A zeroed one is empty. */
struct piece_end {
	uint64_t cells, fingerprint;
	struct place place; /* of those two */
	EndBars bars;
	Chain cycles;
	struct arena times;

	struct cone complex;		/* at the start; its cells have no steps and no labels */
	Cell dim_starts[DIM_LIMIT + 3]; /* its cells come by dimension */
	Words outs;
	Indices opening_steps; /* that insert them */

	struct insertions insertions; /* at the end, with chains */
};

static inline bool has_dim(const struct piece_end *left, Cell cell, int dim)
{
	return dim >= 0 && cell >= left->dim_starts[dim] && cell < left->dim_starts[dim + 1];
}

/* Reads from the record after `n` to the last, over what the two ends held. The piece has so many steps. */
void piece_ends_read(struct stream *in, LongStep opening, LongStep steps, struct piece_end *left,
		     struct piece_end *right);

/* Fills an empty index, in which each of these steps then has the number of its cell. */
void index_opening(struct step_index *index, const Indices *opening_steps, const char *file);
void piece_end_free(struct piece_end *end);

/* Fails unless one piece's right end has the complex of the next one's left end. */
void piece_ends_match(const struct piece_end *right, const struct piece_end *left, const struct decimal *time);

#endif
