/* Which bars of a chapter are to be written, and which go on in the next. */
#ifndef CONEREDUCE_BAR_CHOICE_H
#define CONEREDUCE_BAR_CHOICE_H

#include "common/command/ranking.h"
#include "filters/conereduce/chapter.h"

struct bar_choice {
	const struct chapter *chapter;
	const struct ranking *earlier; /* the selection, with the longest bars of earlier chapters under --top */
	bool with_chains;	       /* they are written with their chains */
	bool by_dim_alone;	       /* the selection asks nothing else of a bar whose length is not zero */
};

struct bar_choice choice_new(const struct chapter *chapter, const struct ranking *earlier, bool with_chains);

static inline bool choice_has_dim(const struct bar_choice *choice, unsigned dim)
{
	return selection_has_dim(choice->earlier->selection, dim);
}

/* Whether the bar goes on past a cut, or touches an end of a piece, or is written with its chain unless others of its
 * own chapter outrank it. */
bool choice_may_need(const struct bar_choice *choice, const struct bar *bar);

/* The same, for bars that are shown one by one. `rivals` keeps the longest so far, and rules out those they outrank. */
bool choice_may_need_beside(const struct bar_choice *choice, struct ranking *rivals, const struct bar *bar);

/* Of a list of the chapter's bars by birth, keeps those that are chosen. Replaces `live` by those that need a plug,
 * by dimension and then by rising key. Those that touch an end of a piece go to `at_ends`, for the join to choose. */
void choice_apply(const struct bar_choice *choice, Bars *bars, Bars *live, Bars *at_ends);

/* Puts chosen bars in order of death, with those that never die last, in order of birth in the whole history.
 * Returns how many die. */
size_t sort_by_death(const struct chapter *chapter, Bars *bars);

/* By dimension, and then from the longest. */
void sort_by_rank(const struct bar_choice *choice, Bars *bars);

#endif
