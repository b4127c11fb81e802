/* Builds columns of V from the log, a batch of bars at a time. */
#ifndef CONEREDUCE_EXPANSION_H
#define CONEREDUCE_EXPANSION_H

#include "filters/conereduce/reduction.h"

enum { CHAINS_A_TASK = 256 };

/* One thread's scratch space. A zeroed one is ready. */
struct chain_scratch {
	struct chain_plan plans[CHAINS_A_TASK];
	Chain chains[CHAINS_A_TASK];
	struct working_column weights;
	size_t weights_size;
};

/* Leaves the columns of up to CHAINS_A_TASK bars in the scratch space. */
void build_chains(struct chain_scratch *scratch, const struct reduction *reduction, const struct bar *bars,
		  size_t count);

/* Takes NULL too. */
void chain_scratch_free(struct chain_scratch *scratch);

#endif
