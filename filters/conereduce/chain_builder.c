#include "filters/conereduce/chain_builder.h"

#include "common/base/invariant.h"

struct chain_builder *builder_new(const struct reduction *reduction)
{
	struct chain_builder *builder = NEW(struct chain_builder, 1);
	builder->reduction = reduction;
	return builder;
}

void builder_free(struct chain_builder *builder)
{
	if (!builder)
		return;
	for (size_t i = 0; i < LARGEST_BATCH; i++)
		free(builder->columns[i].at);
	working_free(&builder->weights);
	sum_free(&builder->sum);
	free(builder->path.across.at);
	free(builder->path.last.at);
	free(builder);
}

/* Expands, in one pass, some plans from `first` on that use its log, and marks them done. */
static void expand_some(struct chain_builder *builder, size_t first, struct effort *effort, struct effort most)
{
	const struct addition_log *log = builder->plans[first].log;
	struct expansion expansions[EXPANSIONS_A_PASS];
	size_t pending = 0;
	if (log->nodes.count >= builder->weights_size) {
		working_free(&builder->weights);
		builder->weights_size = log->nodes.count + 1;
		builder->weights = working_new(builder->reduction->problem.field, builder->weights_size, true);
	}
	for (size_t i = first; i < builder->count && pending < EXPANSIONS_A_PASS; i++) {
		struct chain_plan *plan = &builder->plans[i];
		if (plan->log == log && plan->node != NONE) {
			expansions[pending++] = (struct expansion){plan->node, plan->floor, &builder->columns[i]};
			plan->node = NONE;
		}
	}
	log_expand(log, &builder->weights, expansions, pending, effort, most);
}

static void finish_column(const struct chain_plan *plan, Field field, Chain *column)
{
	for (size_t i = 0; i < column->count; i++)
		column->at[i] = (struct term){column->at[i].index | plan->coned,
					      field_multiply(field, column->at[i].coef, plan->factor)};
	for (size_t i = 0; i < plan->cycle_size; i++)
		PUSH(*column, (struct term){cone_column(plan->cycle[i].index), plan->cycle[i].coef});
}

struct effort builder_build(struct chain_builder *builder, const struct bar *bars, size_t count, struct effort most)
{
	struct effort effort = {0};
	INVARIANT(count <= LARGEST_BATCH);
	builder->bars = bars;
	builder->count = count;
	for (size_t i = 0; i < count; i++) {
		builder->plans[i] = reduction_plan(builder->reduction, &bars[i]);
		builder->columns[i].count = 0;
	}
	for (size_t i = 0; i < count && effort_is_within(effort, most); i++) {
		if (builder->plans[i].node != NONE)
			expand_some(builder, i, &effort, most);
		finish_column(&builder->plans[i], builder->reduction->problem.field, &builder->columns[i]);
	}
	return effort;
}

const struct bar_path *builder_path(struct chain_builder *builder, size_t i)
{
	const struct problem *problem = &builder->reduction->problem;
	if (!builder->sum.entries)
		builder->sum = sum_new(problem->field, problem->cone->cells.count);
	bar_path_set(&builder->path, problem->cone, &builder->bars[i], &builder->columns[i], &builder->sum);
	return &builder->path;
}

/* ---- on threads ---- */

struct batches {
	const struct reduction *reduction;
	const Bars *bars;
	struct batch_user user;
	size_t size;
	struct chain_builder *builders[THREAD_LIMIT];
};

static void make_batch(void *context, size_t task, unsigned worker, size_t slot)
{
	struct batches *batches = context;
	const size_t first = task * batches->size;
	if (!batches->builders[worker])
		batches->builders[worker] = builder_new(batches->reduction);
	builder_build(batches->builders[worker], batches->bars->at + first,
		      MIN(batches->size, batches->bars->count - first), ANY_EFFORT);
	batches->user.make(batches->user.context, batches->builders[worker], worker, slot);
	report_progress("chains built", first, batches->bars->count);
}

static bool take_batch(void *context, size_t task, size_t slot)
{
	const struct batches *batches = context;
	const size_t first = task * batches->size;
	batches->user.take(batches->user.context, batches->bars->at + first,
			   MIN(batches->size, batches->bars->count - first), slot);
	return true;
}

void build_in_batches(const struct reduction *reduction, const Bars *bars, struct batch_user user)
{
	const unsigned threads = reduction->problem.threads;
	const bool few = bars->count < (size_t)4 * LARGEST_BATCH * threads;
	struct batches batches = {
		.reduction = reduction, .bars = bars, .user = user, .size = few ? EXPANSIONS_A_PASS : LARGEST_BATCH};
	parallel_in_order(threads, (bars->count + batches.size - 1) / batches.size,
			  (struct ordered_tasks){make_batch, take_batch, &batches});
	for (unsigned worker = 0; worker < threads; worker++)
		builder_free(batches.builders[worker]);
}
