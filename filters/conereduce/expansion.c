#include "filters/conereduce/expansion.h"

/* Expands, a pass at a time, the plans from `first` on that use its log, and marks them done. */
static void expand_log(struct chain_scratch *scratch, Field field, size_t first, size_t count)
{
	const struct addition_log *log = scratch->plans[first].log;
	struct expansion expansions[EXPANSIONS_A_PASS];
	size_t pending = 0;
	if (log->nodes.count >= scratch->weights_size) {
		working_free(&scratch->weights);
		scratch->weights_size = log->nodes.count + 1;
		scratch->weights = working_new(field, scratch->weights_size, true);
	}
	for (size_t i = first; i < count; i++) {
		struct chain_plan *plan = &scratch->plans[i];
		if (plan->log == log && plan->node != NONE) {
			expansions[pending++] = (struct expansion){plan->node, plan->floor, &scratch->chains[i]};
			plan->node = NONE;
		}
		if (pending == EXPANSIONS_A_PASS || (pending && i + 1 == count)) {
			log_expand(log, &scratch->weights, expansions, pending);
			pending = 0;
		}
	}
}

static void finish_chain(const struct chain_plan *plan, Field field, Chain *chain)
{
	for (size_t i = 0; i < chain->count; i++)
		chain->at[i] = (struct term){chain->at[i].index | plan->coned,
					     field_multiply(field, chain->at[i].coef, plan->factor)};
	for (size_t i = 0; i < plan->cycle_size; i++)
		PUSH(*chain, (struct term){cone_column(plan->cycle[i].index), plan->cycle[i].coef});
}

void build_chains(struct chain_scratch *scratch, const struct reduction *reduction, const struct bar *bars,
		  size_t count)
{
	const Field field = reduction->problem.field;
	for (size_t i = 0; i < count; i++) {
		scratch->plans[i] = reduction_plan(reduction, &bars[i]);
		scratch->chains[i].count = 0;
	}
	for (size_t i = 0; i < count; i++) {
		if (scratch->plans[i].node != NONE)
			expand_log(scratch, field, i, count);
		finish_chain(&scratch->plans[i], field, &scratch->chains[i]);
	}
}

void chain_scratch_free(struct chain_scratch *scratch)
{
	for (size_t i = 0; scratch && i < CHAINS_A_TASK; i++)
		free(scratch->chains[i].at);
	if (scratch)
		working_free(&scratch->weights);
	free(scratch);
}
