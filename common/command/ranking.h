/* The longest bars of each dimension: --top. */
#ifndef COMMAND_RANKING_H
#define COMMAND_RANKING_H

#include "common/command/selection.h"

/* Applies --top, and --shard after it, to admitted bars as they come. */
struct ranking {
	const struct selection *selection;
	const struct clock *clock;
	ARRAY(struct ranked {
		struct bar bar;
		void *payload;
	}) heaps[DIM_LIMIT + 1]; /* the weakest bar of each dimension is first */
};

typedef ARRAY(struct ranked) RankedBars;

/* Whether the bar is among the longest so far. */
bool ranking_wants(const struct ranking *ranking, const struct bar *bar);

/* Adds a wanted bar; returns the cargo of the bar that it pushes out, or NULL. */
void *ranking_add(struct ranking *ranking, const struct bar *bar, void *payload);

/* Empties the ranking into a list by birth. The cargo of other shards' bars goes to `discard`. */
RankedBars ranking_finish(struct ranking *ranking, void (*discard)(void *payload));

/* Keeps the selected bars of a list that is sorted by birth. */
void selection_apply(const struct selection *selection, const struct clock *clock, Bars *bars);

#endif
