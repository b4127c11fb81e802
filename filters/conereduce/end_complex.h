/* The complex at an end of a piece, in a form that the piece on the other side of the cut finds too. Both the order and
 * the fingerprint are part of the format: zigzag-piece(5). */
#ifndef CONEREDUCE_END_COMPLEX_H
#define CONEREDUCE_END_COMPLEX_H

#include "common/topology/cone.h"

struct end_complex {
	size_t cells;
	uint64_t fingerprint;
	Indices order;	 /* the cells that have a number, by dimension */
	Indices numbers; /* for each cell of the cone that is among those, its place from 1 in its dimension */
};

/* For these cells of a cone, which come after their faces. Those with a dimension in the set get numbers. */
struct end_complex end_complex_of(const struct cone *cone, const Indices *cells, uint64_t dims);
void end_complex_free(struct end_complex *complex);

#endif
