/* The choice between the two methods. It goes by counted work, so it is the same on every run. */
#ifndef CONEREDUCE_REDUCTION_H
#define CONEREDUCE_REDUCTION_H

#include "filters/conereduce/lazy.h"
#include "filters/conereduce/sweep.h"

enum method { METHOD_AUTO, METHOD_LAZY, METHOD_SWEEP };

/* With both, the lazy reduction has the co and oc bars, and the sweep the others. */
struct reduction {
	struct problem problem;
	enum method method;
	struct lazy *lazy;
	struct sweep *sweep;
	size_t sweep_work;
};

/* Fills in the problem's deaths, which it allocates. */
void reduction_find_pairs(struct reduction *reduction);

/* Readies the recipes of these bars. */
void reduction_prepare_chains(struct reduction *reduction, const Bars *bars);
struct recipe reduction_recipe(const struct reduction *reduction, const struct bar *bar);
void reduction_free(struct reduction *reduction);

static inline struct pair reduction_pair(const struct reduction *reduction, Step birth)
{
	return steps_pair(reduction->problem.cone, birth, reduction->problem.deaths[birth]);
}

/* In a pass over births: asks for the cells that end the bars of two later ones, one link of the way each. */
static ALWAYS_INLINE void reduction_look_ahead(const struct reduction *reduction, Step near, Step far)
{
	const struct cone *cone = reduction->problem.cone;
	const Step *deaths = reduction->problem.deaths;
	PREFETCH(&cone->cell_at.at[deaths[far]]);
	PREFETCH(&cone->cells.at[cone->cell_at.at[far]]);
	PREFETCH(&cone->cells.at[cone->cell_at.at[MAX(deaths[near], 1)]]);
}

#endif
