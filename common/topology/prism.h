/* A bar's chain in the prism, over the cells of a cone. */
#ifndef TOPOLOGY_PRISM_H
#define TOPOLOGY_PRISM_H

#include "common/base/sort.h"
#include "common/topology/cone.h"

/* A horizontal piece is in K(from) to K(to - 1). A vertical one lies at step `from`. */
struct piece {
	Step from, to;
	Cell cell;
	Coef coef;
};

typedef ARRAY(struct piece) Pieces;

struct prism {
	struct bar bar;
	Pieces horizontal, vertical;
	Pieces scratch;
};

/* Sort keys for pieces. */
static inline uint64_t piece_by_step(const void *item)
{
	return ((const struct piece *)item)->from;
}

static inline uint64_t piece_by_cell_and_step(const void *item)
{
	const struct piece *piece = item;
	return pack(piece->cell, piece->from);
}

/* Adds up the neighbours in a sorted list that have one cell and one `from`, and drops the sums that are zero. */
void pieces_merge(Pieces *pieces, Field field);
void prism_free(struct prism *prism);

#endif
