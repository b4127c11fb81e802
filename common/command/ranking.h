/* The longest bars of each dimension: --top. */
#ifndef COMMAND_RANKING_H
#define COMMAND_RANKING_H

#include "common/command/selection.h"

/* A bar with a copy of its times. */
struct ranked {
	struct timed_bar bar;
	void *payload;
	char *texts;
	uint64_t place; /* among all that were added */
};

typedef ARRAY(struct ranked) RankedBars;

/* Applies --top, and --shard after it, to admitted bars as they come. */
struct ranking {
	const struct selection *selection;
	RankedBars heaps[DIM_LIMIT + 1]; /* the weakest bar of each dimension is first */
	uint64_t added;
};

/* Whether the first bar is the longer, or as long and the older. */
bool outranks(const struct selection *selection, const struct timed_bar *a, const struct timed_bar *b);

/* Whether the bar is among the longest so far. */
bool ranking_wants(const struct ranking *ranking, const struct timed_bar *bar);

/* Adds a wanted bar; returns the payload of the bar that it pushes out, or NULL. */
void *ranking_add(struct ranking *ranking, const struct timed_bar *bar, void *payload);

enum bar_order { BY_BIRTH, AS_ADDED };

/* Empties the ranking into a list. The payloads of other shards' bars go to `discard`, unless that is NULL. */
RankedBars ranking_finish(struct ranking *ranking, enum bar_order order, void (*discard)(void *payload));

/* Frees all but the payloads. */
void ranked_free(RankedBars *bars);

/* Keeps the selected bars of a list that is sorted by birth. */
void selection_apply(const struct selection *selection, const struct clock *clock, Bars *bars);

#endif
