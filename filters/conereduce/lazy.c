#include "filters/conereduce/lazy.h"

#include "common/base/threads.h"
#include "filters/conereduce/lazy_half.h"

struct lazy {
	const struct problem *problem;
	struct half base, cones;
	Work work_limit;
	bool joined; /* both halves are done */
	Node shift;  /* the cones' nodes are then in the base's log too, if it has one, so much further on */
	size_t matched;
	struct working_column weights;
	Chain cycle;
};

static void advance_half(void *context, size_t task, unsigned worker)
{
	struct lazy *lazy = context;
	(void)worker;
	half_advance(task ? &lazy->cones : &lazy->base, lazy->work_limit / 2);
}

/* A cone whose cone rows vanish has a cycle of cells left, which is reduced among the cells' columns. */
static void match(struct lazy *lazy, Cell cell, Node node)
{
	struct half *base = &lazy->base;
	const bool binary = lazy->problem->field == 2;
	struct effort effort = {0};
	uint32_t from = NONE;
	lazy->cycle.count = 0;
	log_expand(&lazy->cones.log, &lazy->weights, &(struct expansion){node, 0, &lazy->cycle}, 1, &effort,
		   ANY_EFFORT);
	base->work += effort.additions + PIVOT_WORK * effort.terms;
	for (size_t i = 0; i < lazy->cycle.count; i++) {
		const Cell term = column_cell(lazy->cycle.at[i].index);
		from = MIN(from, row_of(base, term));
		working_add(&base->working, row_of(base, term), lazy->cycle.at[i].coef, binary);
		if (lazy->problem->last_cycles && cell_lasts(lazy->problem->cone, term))
			base->cut_work += PIVOT_WORK;
	}
	if (base->logs)
		log_add(&base->log, node + lazy->shift, 1, binary);
	half_reduce_cone(base, from, cell);
}

struct lazy *lazy_new(const struct problem *problem, const Bars *bars)
{
	struct lazy *lazy = NEW(struct lazy, 1);
	lazy->problem = problem;
	lazy->base = half_new(problem, false, bars);
	lazy->cones = half_new(problem, true, bars);
	return lazy;
}

Work lazy_cut_work(const struct lazy *lazy)
{
	return MAX(lazy->base.cut_work + lazy->cones.cut_work, lazy->base.held + lazy->cones.held);
}

size_t lazy_classes(const struct lazy *lazy)
{
	return lazy->cones.unpaired.count;
}

static enum progress unfinished(const struct lazy *lazy)
{
	return lazy_cut_work(lazy) > lazy->problem->budget ? OVER_BUDGET : GOING_ON;
}

enum progress lazy_advance(struct lazy *lazy, Work limit)
{
	struct half *base = &lazy->base, *cones = &lazy->cones;
	const struct bar_choice *choice = &lazy->problem->choice;
	if (!lazy->joined) {
		lazy->work_limit = limit;
		parallel_for(lazy->problem->threads, 2, advance_half, lazy);
		if (base->dim >= 0 || cones->dim >= 0)
			return unfinished(lazy);
		lazy->joined = true;
		free(base->columns.at);
		free(cones->columns.at);
		base->columns = cones->columns = (Indices){0};
		lazy->weights = working_new(lazy->problem->field, cones->log.nodes.count, true);
		if (base->logs)
			lazy->shift = log_append(&base->log, &cones->log);
	}
	/* Invariant: the cones before `matched` are reduced in the whole matrix, with their lows in the base. */
	for (; lazy->matched < cones->unpaired.count; lazy->matched++) {
		if (base->work + cones->work > limit || unfinished(lazy) == OVER_BUDGET)
			return unfinished(lazy);
		const struct unpaired unpaired = cones->unpaired.at[lazy->matched];
		const Dim dim = lazy->problem->cone->cells.at[unpaired.cell].dim;
		report_progress("cycles matched", lazy->matched, cones->unpaired.count);
		if (choice_has_dim(choice, dim) || (dim && choice_has_dim(choice, dim - 1U))) /* cc or oo */
			match(lazy, unpaired.cell, unpaired.node);
	}
	working_free(&lazy->weights);
	log_free(&cones->log);
	return DONE;
}

struct chain_plan lazy_plan(const struct lazy *lazy, const struct bar *bar)
{
	const struct problem *problem = lazy->problem;
	const struct chapter *chapter = problem->choice.chapter;
	const Column low = pairing_pair(problem->cone, problem->deaths, bar->birth).low;
	const bool continued = lazy->base.birth_rows && bar->type == BAR_OO;
	const struct half *half = is_cone(low) ? &lazy->cones : &lazy->base;
	const uint32_t row = continued ? birth_row(half, chapter_plug(chapter, problem->cone->cell_at.at[bar->birth]))
				       : row_of(half, column_cell(low));
	const Node node = half_node(half, row) + (half->cones ? lazy->shift : 0);
	return (struct chain_plan){.log = &lazy->base.log, .node = node, .factor = 1, .coned = continued};
}

void lazy_free(struct lazy *lazy)
{
	if (!lazy)
		return;
	half_free(&lazy->base);
	half_free(&lazy->cones);
	working_free(&lazy->weights);
	free(lazy->cycle.at);
	free(lazy);
}
