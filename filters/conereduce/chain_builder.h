/* Builds columns of V from the log, for a batch of bars at a time. */
#ifndef CONEREDUCE_CHAIN_BUILDER_H
#define CONEREDUCE_CHAIN_BUILDER_H

#include "common/base/threads.h"
#include "filters/conereduce/bar_path.h"
#include "filters/conereduce/reduction.h"

enum { LARGEST_BATCH = 4 * EXPANSIONS_A_PASS };

/* One thread's. The first four members may be read. */
struct chain_builder {
	const struct reduction *reduction;
	const struct bar *bars;
	size_t count;
	Chain columns[LARGEST_BATCH];
	struct chain_plan plans[LARGEST_BATCH];
	struct working_column weights;
	size_t weights_size;
	struct sum sum;
	struct bar_path path;
};

/* The reduction must have prepared the chains of all the bars that will be asked for. */
struct chain_builder *builder_new(const struct reduction *reduction);

/* Takes NULL too. */
void builder_free(struct chain_builder *builder);

/* Makes these bars the batch, and builds their columns. Returns the effort; past `most`, they are unfinished. */
struct effort builder_build(struct chain_builder *builder, const struct bar *bars, size_t count, struct effort most);

/* The path of the batch's ith bar, until the next call. */
const struct bar_path *builder_path(struct chain_builder *builder, size_t i);

/* As the ordered tasks of threads.h: batches are made side by side, and taken in the order of their bars. */
struct batch_user {
	void (*make)(void *context, struct chain_builder *batch, unsigned worker, size_t slot);
	void (*take)(void *context, const struct bar *bars, size_t count, size_t slot);
	void *context;
};

/* Builds the columns of all these bars, on the problem's threads. */
void build_in_batches(const struct reduction *reduction, const Bars *bars, struct batch_user user);

#endif
