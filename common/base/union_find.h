/* Disjoint sets of the numbers below some count, as a forest in the caller's array of parents.
 * A parent is never greater than its child, so the root of a set is its least member. */
#ifndef BASE_UNION_FIND_H
#define BASE_UNION_FIND_H

#include "common/base/invariant.h"
#include "common/base/types.h"

/* Makes each number a set of its own. */
static inline void sets_separate(uint32_t *parents, size_t count)
{
	for (uint32_t member = 0; member < count; member++)
		parents[member] = member;
}

/* Halves the path that it climbs. */
static inline uint32_t sets_root(uint32_t *parents, uint32_t member)
{
	while (parents[member] != member) {
		INVARIANT(parents[member] < member);
		member = parents[member] = parents[parents[member]];
	}
	return member;
}

static inline void sets_unite(uint32_t *parents, uint32_t a, uint32_t b)
{
	a = sets_root(parents, a);
	b = sets_root(parents, b);
	parents[MAX(a, b)] = MIN(a, b);
}

#endif
