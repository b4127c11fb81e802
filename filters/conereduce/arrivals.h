/* The order in which the sweep inserts cells, and what it can tell of each beforehand.
 *
 * A cell and its youngest face are an *apparent pair* (Bauer, Ripser, 2021) if that face has no older coface. Nothing
 * uses the face before that cell comes, so it can wait until then, and no other pair changes. Its cycle is then never
 * alive, and need not be found. In a flag complex, nearly all cycles are of this kind.
 *
 * A cell that is the last coface to leave one of its faces is the pivot of no cycle, since a cycle that holds it holds
 * another of those cofaces. So it can be *hidden*: left out of all vectors and chains. The pairs stay the same. */
#ifndef CONEREDUCE_ARRIVALS_H
#define CONEREDUCE_ARRIVALS_H

#include "filters/conereduce/problem.h"

/* OUT(t) for a vector that bounds a chain whose first cell to go is t; -IN(s) for a cycle born with s. */
typedef int32_t Key;

struct arrival {
	Cell cell : 31;
	bool hidden : 1;
	Step step; /* its IN, or that of the coface for which it waits */
	/* Its insertion ends with this key or a greater one. For a face that waits, it is the least OUT among that
	 * coface's faces; for the coface, it is that face's -IN; and otherwise it is 0, and says nothing. */
	Key least_key;
};

typedef ARRAY(struct arrival) Arrivals;

/* Fills an empty list for each of the first `dims` dimensions, by step. Faces wait only where chains are free, and
 * cells are hidden only where no chain and no last cycle needs them. `slot_of` has a 0 for each cell, and gets NONE for
 * those. */
void list_arrivals(const struct problem *problem, size_t dims, Arrivals *by_dim, uint32_t *slot_of);

#endif
