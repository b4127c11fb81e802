/* One dimension of the sweep: it inserts the cells of one dimension into the basis of the cycles one
 * dimension down. It finds the bars of that lower dimension, and the new cycles of its own. */
#ifndef CONEREDUCE_SWEEP_DIMENSION_H
#define CONEREDUCE_SWEEP_DIMENSION_H

#include "filters/conereduce/cycle_basis.h"
#include "filters/conereduce/key_horizon.h"
#include "filters/conereduce/problem.h"
#include "filters/conereduce/shortcuts.h"

/* Where a bar's chain is: a node of its dimension's log, and for a cc bar its last cycle. */
struct origin {
	Node node;
	uint32_t cycle; /* in the dimension's `last_cycles` */
};

struct sweep_dimension {
	const struct problem *problem;
	Dim dim;
	bool reordered;		       /* faces wait for their cofaces, as in arrivals.h */
	const struct arrival *columns; /* the cells of the dimension */
	size_t column_count, next;
	struct cycle_basis basis;
	struct key_horizon horizon;
	struct shortcuts shortcuts;
	DenseAdder *add_dense;
	struct sum chain; /* the carried chain, over places in `columns`; only if a dimension is above */
	struct addition_log log;
	struct ranking rivals;	/* the longest bars that it has found */
	struct origin *origins; /* for each birth step; shared by all dimensions */
	Chain last_cycles;	/* each is a term whose index is its size, then its terms */
	Work work, cut_work;
	Work allowance; /* for its cut work, up to the end of the current steps */
	size_t cut_log; /* the additions that its cut work has logged */
	Work held;	/* the most memory so far, as work */
};

/* Takes the steps from `start` up to `end`. `births` has the cycles that the dimension below found in
 * them, and `found`, unless it is NULL, gets this dimension's. A cycle is its birth, its size in words, and
 * a list of working_column.h over cells. Returns false if it gives up, over the problem's budget. */
bool dimension_advance(struct sweep_dimension *dimension, Step start, Step end, const Indices *births, Indices *found);

/* How much of the budget it has taken. */
Work dimension_cost(const struct sweep_dimension *dimension);

void dimension_free(struct sweep_dimension *dimension);

#endif
