/* The paper's Lift-Cycle: from the cells that a cycle moves across to the cycle at every step. */
#ifndef TOPOLOGY_LIFT_CYCLE_H
#define TOPOLOGY_LIFT_CYCLE_H

#include "common/topology/prism.h"

/* Sets the horizontal pieces so that the cycle at each step of the bar is `initial` plus the boundary
 * of the vertical pieces that lie at or before that step. */
void lift_cycle(struct prism *prism, const struct cone *cone, Field field, const Chain *initial);

#endif
