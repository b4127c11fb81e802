/* Builds the columns of V of many bars from the log, a batch at a time on each thread. */
#ifndef CONEREDUCE_EXPANSION_H
#define CONEREDUCE_EXPANSION_H

#include "common/base/threads.h"
#include "filters/conereduce/bar_path.h"
#include "filters/conereduce/reduction.h"

struct batch {
	const struct bar *bars;
	size_t count;
	size_t slot; /* for its result; below slots_for the problem's threads */
	/* Only for `make`. */
	const Chain *columns;
	unsigned worker;
	struct chain_scratch *scratch;
};

/* As the ordered tasks of threads.h: batches are made side by side, and taken in the order of their bars. */
struct batch_user {
	void (*make)(void *context, const struct batch *batch);
	bool (*take)(void *context, const struct batch *batch);
	void *context;
};

/* The reduction must have prepared the bars' chains. Returns whether every `take` returned true. */
bool expand_bars(const struct reduction *reduction, const Bars *bars, struct batch_user user);

/* In `make`: the path of the batch's ith bar, until the next call. */
const struct bar_path *batch_path(const struct batch *batch, size_t i);

#endif
