#include "filters/conereduce/reduction.h"

enum {
	CHEAP_WORK = 400,      /* for each cell: a method that needs no more costs about as much as reading */
	EXPENSIVE_WORK = 1200, /* for each cell: a sweep that needs more is worth racing even against the odds */
	FEW_CLASSES = 64,      /* cells for each class of the whole complex, above which classes are few */
	SMALL_CONE = 2000,     /* cells: either method takes no time, and lazy chains are the shorter */
	OUTSIDER_SHARE = 4     /* the method less likely to win gets this fraction of the other's work */
};

/* Lazy columns wander only when they match the classes of the union of all the complexes. Its Euler
 * characteristic is a lower bound on their number, and in practice a good guess. */
static bool favours_lazy(const struct cone *cone)
{
	int64_t characteristic = 0;
	for (size_t i = 0; i < cone->cells.count; i++)
		characteristic += cone->cells.at[i].dim % 2 ? -1 : 1;
	return cone->cells.count <= SMALL_CONE || (size_t)llabs(characteristic) * FEW_CLASSES <= cone->cells.count;
}

/* The sweep goes in stages that double, and each gives a forecast of its whole work. If that is not
 * cheap, the lazy reduction may try for a share of it. Returns whether the lazy reduction won. */
static bool race(struct reduction *reduction)
{
	const struct problem *problem = &reduction->problem;
	const bool favoured = favours_lazy(problem->cone);
	const size_t cheap = (favoured ? CHEAP_WORK : EXPENSIVE_WORK) * problem->cone->cells.count;
	reduction->lazy = lazy_new(problem, NULL);
	if (favoured && lazy_advance(reduction->lazy, cheap))
		return true;
	reduction->sweep = sweep_new(problem);
	for (size_t blocks = 1;; blocks *= 2) {
		const struct sweep_state state = sweep_advance(reduction->sweep, blocks);
		const size_t forecast = state.work / state.blocks_done * (state.blocks - state.blocks_done);
		reduction->sweep_work = state.work;
		if (state.blocks_done == state.blocks)
			return false;
		if (forecast > cheap &&
		    lazy_advance(reduction->lazy, favoured ? forecast : (forecast - cheap) / OUTSIDER_SHARE))
			return true;
	}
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

void reduction_find_pairs(struct reduction *reduction)
{
	struct problem *problem = &reduction->problem;
	problem->deaths = NEW(Step, problem->cone->cell_at.count);
	if (reduction->method == METHOD_LAZY) {
		reduction->lazy = lazy_new(problem, NULL);
		lazy_advance(reduction->lazy, SIZE_MAX);
	} else if (reduction->method == METHOD_SWEEP) {
		reduction->sweep = sweep_new(problem);
		reduction->sweep_work = sweep_advance(reduction->sweep, SIZE_MAX).work;
	} else if (race(reduction)) {
		drop_sweep(reduction);
	} else {
		drop_lazy(reduction);
	}
	report_count(reduction->sweep ? "sweep" : "lazy reduction", 1);
	if (!problem->chains && !problem->last_cycles) {
		drop_lazy(reduction);
		drop_sweep(reduction);
	}
}

static bool is_ordinary(const struct bar *bar)
{
	return bar->type == BAR_CO || bar->type == BAR_OC;
}

static void add_ordinary(Bars *ordinary, const Bars *bars)
{
	for (size_t i = 0; i < bars->count; i++)
		if (is_ordinary(&bars->at[i]))
			APPEND(*ordinary, bars->at[i]);
}

/* The lazy chains of co and oc bars are shorter than the sweep's, and nearly always cheap. */
void reduction_prepare_chains(struct reduction *reduction, const Bars *chosen, const Bars *live)
{
	const struct problem *problem = &reduction->problem;
	Bars ordinary = {0};
	if (!problem->chains || reduction->method != METHOD_AUTO || reduction->lazy)
		return;
	add_ordinary(&ordinary, chosen);
	add_ordinary(&ordinary, live);
	if (ordinary.count) {
		reduction->lazy = lazy_new(problem, &ordinary);
		if (!lazy_advance(reduction->lazy, CHEAP_WORK * problem->cone->cells.count + reduction->sweep_work))
			drop_lazy(reduction);
	}
	free(ordinary.at);
}

struct chain_plan reduction_plan(const struct reduction *reduction, const struct bar *bar)
{
	if (reduction->lazy && (!reduction->sweep || is_ordinary(bar)))
		return lazy_plan(reduction->lazy,
				 pairing_pair(reduction->problem.cone, reduction->problem.deaths, bar->birth));
	return sweep_plan(reduction->sweep, bar);
}

void reduction_free(struct reduction *reduction)
{
	lazy_free(reduction->lazy);
	sweep_free(reduction->sweep);
	free(reduction->problem.deaths);
}
