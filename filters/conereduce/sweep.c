#include "filters/conereduce/sweep.h"

#include "common/base/threads.h"
#include "filters/conereduce/sweep_dimension.h"

#include <pthread.h>

enum {
	BLOCK_STEPS = 4096,
	OPENING_STEPS =
		256, /* a block's garbage stays to its end, and an opening packs the insertions of a long time */
	LEAD = 8     /* blocks that a dimension may run ahead of the one above */
};

struct stage {
	struct sweep_dimension dimension;
	Indices found[LEAD];
	size_t done; /* blocks */
	bool busy;
};

struct sweep {
	const struct problem *problem;
	Arrivals by_dim[DIM_LIMIT + 1];
	uint32_t *slot_of;
	struct origin *origins;
	struct stage *stages;
	size_t stage_count, blocks, goal;
	size_t short_blocks; /* the first ones, which have OPENING_STEPS */
	Work cheap_block;    /* a dimension goes on past the goal while its blocks have taken less, on average */
	unsigned busy;
	bool over_budget;
	pthread_mutex_t lock;
	pthread_cond_t moved;
};

/* The bars of a dimension come from the dimension above it. */
static size_t count_stages(const struct problem *problem)
{
	size_t count = (size_t)problem->cone->top + 1;
	while (count > 1 && !choice_has_dim(&problem->choice, (unsigned)count - 2) &&
	       !(count - 1 == problem->cone->top && choice_has_dim(&problem->choice, problem->cone->top)))
		count--;
	return count;
}

static void open_dimension(struct sweep *sweep, Dim dim)
{
	const struct problem *problem = sweep->problem;
	const Arrivals *columns = &sweep->by_dim[dim], *rows = dim ? columns - 1 : &(Arrivals){0};
	sweep->stages[dim].dimension = (struct sweep_dimension){
		.problem = problem,
		.dim = dim,
		.columns = columns->at,
		.column_count = columns->count,
		.basis = {problem->cone, problem->field, rows->at, rows->count, .slot_of = sweep->slot_of},
		.add_dense = choose_dense_adder(),
		.chain = sum_new(problem->field, dim + 1U < sweep->stage_count ? columns->count : 0),
		.rivals = {.selection = problem->choice.earlier->selection},
		.origins = sweep->origins,
	};
}

struct sweep *sweep_new(const struct problem *problem)
{
	const struct cone *cone = problem->cone;
	struct sweep *sweep = NEW(struct sweep, 1);
	sweep->problem = problem;
	sweep->stage_count = count_stages(problem);
	sweep->short_blocks = problem->chosen_cuts ? problem->choice.chapter->opening / OPENING_STEPS : 0;
	sweep->blocks =
		sweep->short_blocks + (cone->cell_at.count - sweep->short_blocks * OPENING_STEPS) / BLOCK_STEPS + 1;
	sweep->slot_of = NEW(uint32_t, cone->cells.count);
	sweep->origins =
		problem->chains || problem->last_cycles ? NEW(struct origin, (size_t)cone->clock.steps + 1) : NULL;
	sweep->stages = NEW(struct stage, sweep->stage_count);
	list_arrivals(problem, sweep->stage_count, sweep->by_dim, sweep->slot_of);
	for (size_t dim = 0; dim < sweep->stage_count; dim++)
		open_dimension(sweep, (Dim)dim);
	pthread_mutex_init(&sweep->lock, NULL);
	pthread_cond_init(&sweep->moved, NULL);
	return sweep;
}

static bool can_run(const struct sweep *sweep, size_t dim)
{
	const struct stage *stage = &sweep->stages[dim];
	return !stage->busy && stage->done < (dim ? stage[-1].done : sweep->blocks) &&
	       (dim + 1 == sweep->stage_count || stage->done < stage[1].done + LEAD) &&
	       (stage->done < sweep->goal || stage->dimension.work < sweep->cheap_block * stage->done);
}

static Step block_start(const struct sweep *sweep, size_t block)
{
	const size_t short_ones = MIN(block, sweep->short_blocks);
	return (Step)(short_ones * OPENING_STEPS + (block - short_ones) * BLOCK_STEPS);
}

static bool run_block(struct sweep *sweep, size_t dim, size_t block)
{
	struct stage *stage = &sweep->stages[dim];
	Indices *found = dim + 1 < sweep->stage_count ? &stage->found[block % LEAD] : NULL;
	if (found)
		found->count = 0;
	else
		report_progress("steps swept", block_start(sweep, block), sweep->problem->cone->cell_at.count);
	return dimension_advance(&stage->dimension, block_start(sweep, block), block_start(sweep, block + 1),
				 dim ? &stage[-1].found[block % LEAD] : &(Indices){0}, found);
}

/* A worker stays with its dimension while it can, since its cache holds that dimension's basis. All go on until no
 * dimension can, so where each stops does not depend on the threads. */
static void work(void *context, size_t task, unsigned worker)
{
	struct sweep *sweep = context;
	size_t dim = sweep->stage_count - 1 - task;
	(void)worker;
	pthread_mutex_lock(&sweep->lock);
	while (!sweep->over_budget) {
		for (size_t other = sweep->stage_count; other-- && !can_run(sweep, dim);)
			dim = other;
		if (!can_run(sweep, dim) && !sweep->busy)
			break;
		if (!can_run(sweep, dim)) {
			pthread_cond_wait(&sweep->moved, &sweep->lock);
			continue;
		}
		struct stage *stage = &sweep->stages[dim];
		const size_t block = stage->done;
		stage->busy = true;
		sweep->busy++;
		pthread_mutex_unlock(&sweep->lock);
		const bool done = run_block(sweep, dim, block);
		pthread_mutex_lock(&sweep->lock);
		sweep->over_budget |= !done;
		stage->busy = false;
		sweep->busy--;
		stage->done++;
		pthread_cond_broadcast(&sweep->moved);
	}
	pthread_mutex_unlock(&sweep->lock);
}

/* Frees what the plans do not need. It may be called again. */
static void close_sweep(struct sweep *sweep)
{
	for (size_t dim = 0; dim < sweep->stage_count; dim++) {
		basis_free(&sweep->stages[dim].dimension.basis);
		sweep->stages[dim].dimension.basis = (struct cycle_basis){0};
		free(sweep->by_dim[dim].at);
		sweep->by_dim[dim].at = NULL;
	}
	free(sweep->slot_of);
	sweep->slot_of = NULL;
}

struct sweep_state sweep_advance(struct sweep *sweep, size_t blocks, Work cheap)
{
	const size_t busy_dimensions = MAX(sweep->stage_count - 1, 1); /* dimension 0 has nothing to reduce */
	sweep->goal = sweep->short_blocks + MIN(blocks, sweep->blocks - sweep->short_blocks);
	sweep->cheap_block = cheap / sweep->blocks;
	parallel_for(sweep->problem->threads, MIN(sweep->problem->threads, busy_dimensions), work, sweep);
	const size_t done = sweep->stages[sweep->stage_count - 1].done;
	struct sweep_state state = {.progress = done < sweep->blocks ? GOING_ON : DONE,
				    .full_blocks = done - MIN(done, sweep->short_blocks),
				    .blocks_done = block_start(sweep, done) / BLOCK_STEPS,
				    .blocks = block_start(sweep, sweep->blocks) / BLOCK_STEPS};
	if (sweep->over_budget)
		state.progress = OVER_BUDGET;
	for (size_t dim = 0; dim < sweep->stage_count; dim++) {
		struct sweep_dimension *dimension = &sweep->stages[dim].dimension;
		if (state.progress == DONE)
			log_make_guide(&dimension->log);
		state.work += dimension->work;
		state.usual_work += dimension->work - MIN(dimension->work, dimension->cut_work);
		state.cut_work = MAX(state.cut_work, dimension_cost(dimension));
	}
	if (state.progress == DONE)
		close_sweep(sweep);
	return state;
}

struct chain_plan sweep_plan(const struct sweep *sweep, const struct bar *bar)
{
	const struct cone *cone = sweep->problem->cone;
	const struct origin origin = sweep->origins[bar->birth];
	const struct sweep_dimension *dimension = &sweep->stages[MIN(bar->dim + 1, cone->top)].dimension;
	struct chain_plan plan = {.log = &dimension->log, .node = origin.node, .factor = 1};
	if (!sweep->problem->chains)
		return (struct chain_plan){.node = NONE,
					   .cycle = &dimension->last_cycles.at[origin.cycle + 1],
					   .cycle_size = dimension->last_cycles.at[origin.cycle].index};
	plan.coned = bar_born_open(bar) || bar->dim == cone->top;
	if (plan.coned)
		return plan;
	/* Cells older than the bar change neither the column's pair nor its lift. */
	plan.floor = log_first_from(&dimension->log, step_column(cone, bar->birth));
	if (bar->type == BAR_CC) {
		plan.factor = sweep->problem->field - 1;
		plan.cycle = &dimension->last_cycles.at[origin.cycle + 1];
		plan.cycle_size = dimension->last_cycles.at[origin.cycle].index;
	}
	return plan;
}

void sweep_free(struct sweep *sweep)
{
	if (!sweep)
		return;
	close_sweep(sweep);
	for (size_t dim = 0; dim < sweep->stage_count; dim++) {
		dimension_free(&sweep->stages[dim].dimension);
		for (size_t i = 0; i < LEAD; i++)
			free(sweep->stages[dim].found[i].at);
	}
	pthread_cond_destroy(&sweep->moved);
	pthread_mutex_destroy(&sweep->lock);
	free(sweep->stages);
	free(sweep->origins);
	free(sweep);
}
