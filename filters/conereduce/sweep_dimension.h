/* One dimension of the sweep: it inserts the cells of one dimension into the basis of the cycles one
 * dimension down. It finds the bars of that lower dimension, and the new cycles of its own. */
#ifndef CONEREDUCE_SWEEP_DIMENSION_H
#define CONEREDUCE_SWEEP_DIMENSION_H

#include "filters/conereduce/dimension_state.h"

/* Takes the steps from `start` up to `end`. `births` has the cycles that the dimension below found in
 * them, and `found`, unless it is NULL, gets this dimension's. A cycle is its birth, its size in words, and
 * a list of working_column.h over cells. Returns false if it gives up, over the problem's budget. */
bool dimension_advance(struct sweep_dimension *dimension, Step start, Step end, const Indices *births, Indices *found);

/* How much of the budget it has taken. */
Work dimension_cost(const struct sweep_dimension *dimension);

/* All but its basis. */
void dimension_free(struct sweep_dimension *dimension);

#endif
