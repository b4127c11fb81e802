/* A bar's way through one chapter, from its column of V: the table in zigzag-method(7). */
#ifndef CONEREDUCE_BAR_PATH_H
#define CONEREDUCE_BAR_PATH_H

#include "common/topology/cone.h"

/* Both are over cells. A zeroed path is ready to be set, again and again. */
struct bar_path {
	Chain across; /* the cells that the cycle moves across: the lift's z */
	Chain last;   /* the cycle before a closed death, or at the end of the chapter */
};

/* `sum` is an empty sum over the cone's cells. If the column has only its cones, so has the path only its last cycle.
 */
void bar_path_set(struct bar_path *path, const struct cone *cone, const struct bar *bar, const Chain *column,
		  struct sum *sum);

#endif
