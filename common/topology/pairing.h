/* The pairs of a cone as a table, `deaths`: for each step that gives birth to a bar the step that
 * ends it, and 0 for the others. Steps go on past the last, as in an indexed cone. */
#ifndef TOPOLOGY_PAIRING_H
#define TOPOLOGY_PAIRING_H

#include "common/topology/cone.h"

static inline void pairing_add(Step *deaths, Step a, Step b)
{
	deaths[MIN(a, b)] = MAX(a, b);
}

static inline struct pair pairing_pair(const struct cone *cone, const Step *deaths, Step birth)
{
	return steps_pair(cone, birth, deaths[birth]);
}

/* In a pass over births: asks for the cells that end the bars of two later ones, a link of the way each. */
static ALWAYS_INLINE void pairing_look_ahead(const struct cone *cone, const Step *deaths, Step near, Step far)
{
	PREFETCH(&cone->cell_at.at[deaths[far]]);
	PREFETCH(&cone->cells.at[cone->cell_at.at[far]]);
	PREFETCH(&cone->cells.at[cone->cell_at.at[MAX(deaths[near], 1)]]);
}

/* By birth. */
Bars pairing_bars(const struct cone *cone, const Step *deaths);

#endif
