#include "filters/conereduce/reduction.h"

enum {
	GLIMPSE_WORK = 12,     /* for each cell: after this, and each time it doubles, the classes found are counted */
	TRIAL_WORK = 100,      /* for each cell: for a lazy reduction that is tried only as it won before */
	CHEAP_WORK = 400,      /* for each cell: a method that needs no more costs about as much as reading */
	EXPENSIVE_WORK = 1200, /* for each cell: a sweep that needs more is worth racing even against the odds */
	FEW_CLASSES = 64,      /* cells for each class of the whole complex, above which classes are few */
	SMALL_CONE = 2000,     /* cells: either method takes no time, and lazy chains are the shorter */
	OUTSIDER_SHARE = 4     /* the method less likely to win gets this fraction of the other's work */
};

static bool are_few(uint64_t classes, const struct cone *cone)
{
	return cone->cells.count <= SMALL_CONE || classes * FEW_CLASSES <= cone->cells.count;
}

/* Lazy columns wander only when they match the classes of the union of all the complexes. Its Euler
 * characteristic is a lower bound on their number, and mostly a good guess. */
static bool favours_lazy(const struct cone *cone)
{
	int64_t characteristic = 0;
	for (size_t i = 0; i < cone->cells.count; i++)
		characteristic += cone->cells.at[i].dim % 2 ? -1 : 1;
	return are_few((uint64_t)llabs(characteristic), cone);
}

static void drop_lazy(struct reduction *reduction)
{
	lazy_free(reduction->lazy);
	reduction->lazy = NULL;
}

static void drop_sweep(struct reduction *reduction)
{
	sweep_free(reduction->sweep);
	reduction->sweep = NULL;
}

/* Returns whether the lazy reduction is done within the limit. Over budget, it leaves the race. */
static bool run_lazy(struct reduction *reduction, Work limit)
{
	const enum progress progress = reduction->lazy ? lazy_advance(reduction->lazy, limit) : OVER_BUDGET;
	if (progress == OVER_BUDGET)
		drop_lazy(reduction);
	if (progress != DONE)
		return false;
	reduction->cut_work = lazy_cut_work(reduction->lazy);
	drop_sweep(reduction);
	return true;
}

static struct sweep_state run_sweep(struct reduction *reduction, size_t blocks, Work cheap)
{
	if (!reduction->sweep)
		reduction->sweep = sweep_new(&reduction->problem);
	const struct sweep_state state = sweep_advance(reduction->sweep, blocks, cheap);
	reduction->sweep_work = state.work;
	reduction->usual_work = state.usual_work;
	reduction->cut_work = state.cut_work;
	if (state.progress != GOING_ON)
		drop_lazy(reduction);
	return state;
}

/* Gives a favoured lazy reduction its start, and returns whether it is done. Classes of odd and even dimension can
 * cancel in the Euler characteristic, as a liquid's loops and voids do, so it loses favour once it has itself found
 * many. */
static bool start_lazy(struct reduction *reduction, bool *favoured)
{
	const struct problem *problem = &reduction->problem;
	for (Work each = chains_are_free(problem) ? GLIMPSE_WORK : CHEAP_WORK;; each *= 2) {
		if (run_lazy(reduction, MIN(each, (Work)CHEAP_WORK) * problem->cone->cells.count))
			return true;
		if (!reduction->lazy || each >= CHEAP_WORK)
			return false;
		*favoured = are_few(lazy_classes(reduction->lazy), problem->cone);
		if (!*favoured)
			return false;
	}
}

/* The sweep goes in stages that double, and each gives a forecast of its whole work. If that is not
 * cheap, the lazy reduction may try for a share of it. Returns whether either finished, which is then alone. */
static bool race(struct reduction *reduction)
{
	struct problem *problem = &reduction->problem;
	bool favoured = favours_lazy(problem->cone);
	if (favoured && start_lazy(reduction, &favoured))
		return true;
	if (!favoured && problem->tries_lazy && run_lazy(reduction, (Work)TRIAL_WORK * problem->cone->cells.count))
		return true;
	const Work cheap = (Work)(favoured ? CHEAP_WORK : EXPENSIVE_WORK) * problem->cone->cells.count;
	problem->stands_in = !reduction->lazy;
	for (struct sweep_state state = {0};;) {
		state = run_sweep(reduction, MAX(2 * state.full_blocks, (size_t)1),
				  chains_are_free(problem) ? cheap / 2 : 0);
		if (state.progress != GOING_ON)
			return state.progress == DONE;
		const Work forecast = state.work / state.blocks_done * (state.blocks - state.blocks_done);
		if (forecast > cheap && run_lazy(reduction, favoured ? forecast : (forecast - cheap) / OUTSIDER_SHARE))
			return true;
	}
}

static bool run_method(struct reduction *reduction)
{
	if (reduction->method == METHOD_SWEEP)
		return run_sweep(reduction, SIZE_MAX, 0).progress == DONE;
	reduction->lazy = lazy_new(&reduction->problem, NULL);
	return reduction->method == METHOD_LAZY ? run_lazy(reduction, NO_LIMIT) : race(reduction);
}

bool reduction_find_pairs(struct reduction *reduction)
{
	struct problem *problem = &reduction->problem;
	problem->deaths = NEW(Step, problem->cone->cell_at.count);
	if (!run_method(reduction))
		return false;
	reduction->winner = reduction->sweep ? METHOD_SWEEP : METHOD_LAZY;
	report_count(reduction->sweep ? "sweep" : "lazy reduction", 1);
	if (!problem->chains && !problem->last_cycles) {
		drop_lazy(reduction);
		drop_sweep(reduction);
	}
	return true;
}

/* Whether the lazy reduction can give the chain without any matching. */
static bool is_ordinary(const struct problem *problem, const struct bar *bar)
{
	if (bar->type == BAR_OO)
		return problem->chosen_cuts && continues_closed_birth(problem->choice.chapter, bar->birth);
	return bar->type != BAR_CC;
}

static void add_ordinary(const struct problem *problem, Bars *ordinary, const Bars *bars)
{
	for (size_t i = 0; i < bars->count; i++)
		if (is_ordinary(problem, &bars->at[i]))
			APPEND(*ordinary, bars->at[i]);
}

/* The lazy chains of co and oc bars are shorter than the sweep's, and nearly always cheap. */
void reduction_prepare_chains(struct reduction *reduction, const Bars *chosen, const Bars *live, const Bars *at_ends)
{
	const struct problem *problem = &reduction->problem;
	Bars ordinary = {0};
	if (!problem->chains || reduction->method != METHOD_AUTO || reduction->lazy)
		return;
	if (problem->choice.with_chains)
		add_ordinary(problem, &ordinary, chosen);
	add_ordinary(problem, &ordinary, live);
	add_ordinary(problem, &ordinary, at_ends);
	if (ordinary.count) {
		reduction->lazy = lazy_new(problem, &ordinary);
		if (lazy_advance(reduction->lazy,
				 (Work)CHEAP_WORK * problem->cone->cells.count + reduction->sweep_work) != DONE)
			drop_lazy(reduction);
	}
	free(ordinary.at);
}

struct chain_plan reduction_plan(const struct reduction *reduction, const struct bar *bar)
{
	if (reduction->lazy && (!reduction->sweep || is_ordinary(&reduction->problem, bar)))
		return lazy_plan(reduction->lazy, bar);
	return sweep_plan(reduction->sweep, bar);
}

void reduction_free(struct reduction *reduction)
{
	lazy_free(reduction->lazy);
	sweep_free(reduction->sweep);
	free(reduction->problem.deaths);
}
