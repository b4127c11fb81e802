/* What the sweep holds for one dimension, and what its insertions and deletions share. */
#ifndef CONEREDUCE_DIMENSION_STATE_H
#define CONEREDUCE_DIMENSION_STATE_H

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

enum { CACHED_SLOTS = 1 << 16 }; /* with more, a sweep is no stand-in for the lazy reduction, in time or in memory */

static inline Step key_step(Key key)
{
	return (Step)(key < 0 ? -key : key);
}

/* Notes a pair, and says whether its chain may be asked for. */
static inline bool record_bar(struct sweep_dimension *dimension, Step birth, Step death)
{
	const struct problem *problem = dimension->problem;
	problem->deaths[birth] = death;
	if (!problem->chains || birth > problem->cone->clock.steps)
		return false;
	const struct bar bar = steps_bar(problem->cone, birth, death);
	return choice_may_need_beside(&problem->choice, &dimension->rivals, &bar);
}

/* The basis counts as the cut's too: one that is large beside the chapter is better kept for a longer one. */
static ALWAYS_INLINE bool is_within_budget(struct sweep_dimension *dimension, const Indices *found)
{
	const struct store *store = &dimension->basis.now;
	const size_t logged = MIN(dimension->cut_log, dimension->log.parts.count); /* the whole run has a log too */
	const size_t words = store_size(store) + (found ? found->count : 0) + logged / 2;
	if (dimension->problem->stands_in && store->slots.count > CACHED_SLOTS)
		return false;
	dimension->held = MAX(dimension->held, (Work)WORD_WORK * (words - MIN(words, (size_t)FREE_WORDS)));
	return dimension->cut_work <= dimension->allowance && dimension->held <= dimension->problem->budget;
}

#endif
