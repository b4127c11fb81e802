/* A coefficient that changes from step to step. */
#ifndef ZZTIGHTEN_LEVELS_H
#define ZZTIGHTEN_LEVELS_H

#include "common/base/invariant.h"
#include "common/topology/field.h"

/* The coefficient from this step until the next level's. */
struct level {
	Step from;
	Coef coef;
};

/* Steps rise, and neighbours differ in their coefficients. The first level is 0 from step 0. The last is 0 too, once
 * they have all been set. */
typedef ARRAY(struct level) Levels;

/* Makes the coefficient 0 at every step. */
static inline void levels_clear(Levels *levels)
{
	levels->count = 0;
	APPEND(*levels, (struct level){0, 0});
}

static inline struct level levels_last(const Levels *levels)
{
	return levels->at[levels->count - 1];
}

/* Sets the coefficient from a step that is later than every level's. */
static inline void levels_set(Levels *levels, Step from, Coef coef)
{
	INVARIANT(levels_last(levels).from < from);
	if (levels_last(levels).coef != coef)
		APPEND(*levels, (struct level){from, coef});
}

static inline bool levels_are_zero(const Levels *levels)
{
	return levels->count == 1;
}

/* The place of the level that holds at a step. */
size_t levels_find(const Levels *levels, Step step);

/* Adds a multiple of `added`, which is not zero. `spare` is scratch space. */
void levels_add(Levels *levels, const Levels *added, Coef multiple, Field field, Levels *spare);

#endif
