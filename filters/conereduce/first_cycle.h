/* The first cycles of a piece's left bars, which are over the names of its opening's cells. See PIECES in
 * zigzag-method(7). */
#ifndef CONEREDUCE_FIRST_CYCLE_H
#define CONEREDUCE_FIRST_CYCLE_H

#include "filters/conereduce/bar_choice.h"
#include "filters/conereduce/bar_path.h"
#include "filters/conereduce/history.h"

/* With chains: replaces `first` by the bar's last cycle, less the boundary of all that it moves across. */
void first_cycle_of_chain(const struct chapter *chapter, const struct timed_bar *bar, const WholeChain *whole,
			  Field field, Chain *first);

/* Without: the same up to a boundary, from the bar's path in this chapter and the first cycles of its plugs. The path
 * may be NULL unless the chapter mixes left bars. */
void first_cycle_of_path(const struct chapter *chapter, const struct bar *bar, const struct bar_path *path, Field field,
			 Chain *first);

/* Given all the bars of a chapter that ends at a cut: whether the next one needs paths for its first cycles. A left bar
 * that has a plug, and is the only one of its dimension, keeps the cycle that it has. */
bool next_mixes_left_bars(const struct bar_choice *choice, const Bars *bars);

#endif
