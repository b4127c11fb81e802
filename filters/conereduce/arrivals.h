/* The order in which the sweep inserts cells.
 *
 * A cell and its youngest face are an *apparent pair* (Bauer, Ripser, 2021) if that face has no older coface. Nothing
 * uses the face before that cell comes, so it can wait until then, and no other pair changes. Its cycle is then never
 * alive, and need not be found. In a flag complex, nearly all cycles are of this kind. */
#ifndef CONEREDUCE_ARRIVALS_H
#define CONEREDUCE_ARRIVALS_H

#include "common/topology/cone.h"

/* OUT(t) for a vector that bounds a chain whose first cell to go is t; -IN(s) for a cycle born with s. */
typedef int32_t Key;

struct arrival {
	Cell cell;
	Step step; /* its IN, or that of the coface for which it waits */
	/* No less than this is the key with which its insertion ends. For a face that waits, it is the least OUT among
	 * that coface's faces; for the coface, it is that face's -IN; and otherwise it is 0, and says nothing. */
	Key least_key;
};

typedef ARRAY(struct arrival) Arrivals;

/* Fills an empty list for each of the first `dims` dimensions, by step. With a `field` of 0, no face waits. */
void list_arrivals(const struct cone *cone, Field field, size_t dims, Arrivals *by_dim);

#endif
