#include "filters/conereduce/chains.h"

#include "common/text/ordered_output.h"
#include "formats/streams/pair_records.h"

enum { CHAINS_A_TASK = 256 };

/* One thread's scratch space. */
struct chain_scratch {
	struct chain_plan plans[CHAINS_A_TASK];
	Chain chains[CHAINS_A_TASK];
	struct working_column weights;
	size_t weights_size;
};

struct writing {
	const struct reduction *reduction;
	const Bars *bars;
	size_t task_size;
	struct chain_scratch *scratches[THREAD_LIMIT];
};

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

static void build_chains(struct chain_scratch *scratch, const struct reduction *reduction, const struct bar *bars,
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

static void put_pairs(void *context, size_t task, unsigned worker, Text *text)
{
	struct writing *writing = context;
	const struct reduction *reduction = writing->reduction;
	const struct problem *problem = &reduction->problem;
	const size_t first = task * writing->task_size, count = MIN(writing->task_size, writing->bars->count - first);
	const struct bar *bars = writing->bars->at + first;
	if (!writing->scratches[worker])
		writing->scratches[worker] = NEW(struct chain_scratch, 1);
	build_chains(writing->scratches[worker], reduction, bars, count);
	for (size_t i = 0; i < count; i++) {
		const Chain *chain = &writing->scratches[worker]->chains[i];
		put_pair(text, problem->cone, problem->field,
			 pairing_pair(problem->cone, problem->deaths, bars[i].birth), chain->at, chain->count);
	}
	report_progress("chains written", first, writing->bars->count);
}

void write_chains(struct reduction *reduction, const Bars *bars)
{
	const struct problem *problem = &reduction->problem;
	const bool few = bars->count < (size_t)4 * CHAINS_A_TASK * problem->threads;
	struct writing writing = {.reduction = reduction, .bars = bars};
	reduction_prepare_chains(reduction, bars);
	writing.task_size = few ? EXPANSIONS_A_PASS : CHAINS_A_TASK;
	parallel_write(problem->threads, (bars->count + writing.task_size - 1) / writing.task_size, put_pairs,
		       &writing);
	for (unsigned worker = 0; worker < problem->threads; worker++) {
		struct chain_scratch *scratch = writing.scratches[worker];
		for (size_t i = 0; scratch && i < CHAINS_A_TASK; i++)
			free(scratch->chains[i].at);
		if (scratch)
			working_free(&scratch->weights);
		free(scratch);
	}
	report_count("bars", bars->count);
}
