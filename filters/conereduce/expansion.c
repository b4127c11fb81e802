#include "filters/conereduce/expansion.h"

enum { CHAINS_A_BATCH = 4 * EXPANSIONS_A_PASS };

/* One thread's. A zeroed one is ready, once it has its problem. */
struct chain_scratch {
	const struct problem *problem;
	struct chain_plan plans[CHAINS_A_BATCH];
	Chain chains[CHAINS_A_BATCH];
	struct working_column weights;
	size_t weights_size;
	struct sum sum;
	struct bar_path path;
};

struct expanding {
	const struct reduction *reduction;
	const Bars *bars;
	struct batch_user user;
	size_t batch_size;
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

const struct bar_path *batch_path(const struct batch *batch, size_t i)
{
	struct chain_scratch *scratch = batch->scratch;
	const struct problem *problem = scratch->problem;
	if (!scratch->sum.entries)
		scratch->sum = sum_new(problem->field, problem->cone->cells.count);
	bar_path_set(&scratch->path, problem->cone, &batch->bars[i], &batch->columns[i], &scratch->sum);
	return &scratch->path;
}

static struct batch batch_of(const struct expanding *expanding, size_t task, size_t slot)
{
	const size_t first = task * expanding->batch_size;
	return (struct batch){.bars = expanding->bars->at + first,
			      .count = MIN(expanding->batch_size, expanding->bars->count - first),
			      .slot = slot};
}

static void make_batch(void *context, size_t task, unsigned worker, size_t slot)
{
	struct expanding *expanding = context;
	struct batch batch = batch_of(expanding, task, slot);
	if (!expanding->scratches[worker]) {
		expanding->scratches[worker] = NEW(struct chain_scratch, 1);
		expanding->scratches[worker]->problem = &expanding->reduction->problem;
	}
	batch.worker = worker;
	batch.scratch = expanding->scratches[worker];
	batch.columns = batch.scratch->chains;
	build_chains(batch.scratch, expanding->reduction, batch.bars, batch.count);
	expanding->user.make(expanding->user.context, &batch);
	report_progress("chains built", task * expanding->batch_size, expanding->bars->count);
}

static bool take_batch(void *context, size_t task, size_t slot)
{
	const struct expanding *expanding = context;
	const struct batch batch = batch_of(expanding, task, slot);
	return expanding->user.take(expanding->user.context, &batch);
}

static void free_scratch(struct chain_scratch *scratch)
{
	if (!scratch)
		return;
	for (size_t i = 0; i < CHAINS_A_BATCH; i++)
		free(scratch->chains[i].at);
	working_free(&scratch->weights);
	sum_free(&scratch->sum);
	free(scratch->path.across.at);
	free(scratch->path.last.at);
	free(scratch);
}

bool expand_bars(const struct reduction *reduction, const Bars *bars, struct batch_user user)
{
	const unsigned threads = reduction->problem.threads;
	const bool few = bars->count < (size_t)4 * CHAINS_A_BATCH * threads;
	struct expanding expanding = {.reduction = reduction,
				      .bars = bars,
				      .user = user,
				      .batch_size = few ? EXPANSIONS_A_PASS : CHAINS_A_BATCH};
	const bool done = parallel_in_order(threads, (bars->count + expanding.batch_size - 1) / expanding.batch_size,
					    (struct ordered_tasks){make_batch, take_batch, &expanding});
	for (unsigned worker = 0; worker < threads; worker++)
		free_scratch(expanding.scratches[worker]);
	return done;
}
