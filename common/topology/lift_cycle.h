/* A bar's chain in the prism, over the cells of a cone. */
#ifndef TOPOLOGY_LIFT_CYCLE_H
#define TOPOLOGY_LIFT_CYCLE_H

#include "common/base/sort.h"
#include "common/topology/cone.h"

/* A horizontal piece is in K(from) to K(to - 1). A vertical one sits at step `from`. */
struct piece {
	Step from, to;
	Cell cell;
	Coef coef;
};

typedef ARRAY(struct piece) Pieces;

struct prism {
	struct bar bar;
	Pieces horizontal, vertical;
	KeyedList scratch;
};

/* The paper's Lift-Cycle. Sets the horizontal pieces so that the cycle at each step of the bar is
 * `initial` plus the boundary of the vertical pieces that sit at or before that step. */
void prism_lift(struct prism *prism, const struct cone *cone, Field field, const Chain *initial);

void prism_free(struct prism *prism);

#endif
