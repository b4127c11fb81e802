#include "filters/conereduce/chain_forecast.h"

#include "filters/conereduce/chain_builder.h"

enum {
	SAMPLES = 16,	/* about so many bars at the least, */
	SPARSEST = 16,	/* and one in so many */
	TERM_WORK = 16, /* to find a term, sort it and write it */
	HELD_WORK = 192 /* to hold a term and its cells as text, for a bar that --top may yet drop */
};

struct forecast {
	const struct history *history;
	struct chain_builder *builder;
	WholeChain whole;
	Work added, excused; /* on the sample: what the cuts add, and how much of that does not count */
};

/* A short loop of the whole run can become a long way round, through cells that only seem to stay for ever. */
static size_t count_lasting(const struct cone *cone, const Chain *column)
{
	size_t terms = 0;
	for (size_t i = 0; i < column->count; i++)
		terms += cell_lasts(cone, column_cell(column->at[i].index));
	return terms;
}

/* The ith bar of the builder's batch. One that has crossed a cut can take in the paths of many others. */
static void judge_bar(struct forecast *forecast, size_t i)
{
	struct chain_builder *builder = forecast->builder;
	const struct problem *problem = &builder->reduction->problem;
	const struct chapter *chapter = problem->choice.chapter;
	const bool cut = chapter->ending == ENDS_AT_CUT, held = cut && problem->choice.earlier->selection->top;
	const size_t lasting = cut ? count_lasting(problem->cone, &builder->columns[i]) : 0;
	forecast->added += lasting;
	if (!held && !chapter_unplugged(chapter, builder->bars[i].birth)) {
		forecast->excused += (Work)2 * TERM_WORK * (builder->columns[i].count - lasting);
		return;
	}
	struct timed_bar bar;
	chapter_bar(&bar, chapter, &builder->bars[i]);
	const struct bar_path *path = builder_path(builder, i);
	forecast->added += (Work)TERM_WORK * history_expand(forecast->history, chapter, &bar, &path->across,
							    problem->field, &forecast->whole);
	if (held)
		forecast->added += (Work)HELD_WORK * (forecast->whole.count + path->last.count);
}

Work forecast_chains(const struct reduction *reduction, const struct history *history, const Bars *chosen)
{
	const struct problem *problem = &reduction->problem;
	const size_t spacing = MIN(1 + chosen->count / SAMPLES, (size_t)SPARSEST);
	struct bar sample[EXPANSIONS_A_PASS / 2];
	if (!problem->choice.with_chains || problem->budget == NO_LIMIT)
		return 0;
	struct forecast forecast = {history, builder_new(reduction), .excused = 2 * reduction->usual_work / spacing};
	for (size_t next = 0; next < chosen->count && forecast.added <= problem->budget + forecast.excused;) {
		size_t count = 0;
		for (; next < chosen->count && count < sizeof sample / sizeof *sample; next++)
			if (scramble(next + 1) % spacing == 0)
				sample[count++] = chosen->at[next];
		builder_build(forecast.builder, sample, count, ANY_EFFORT);
		for (size_t i = 0; i < count && forecast.added <= problem->budget + forecast.excused; i++)
			judge_bar(&forecast, i);
	}
	builder_free(forecast.builder);
	free(forecast.whole.at);
	return spacing * (forecast.added - MIN(forecast.added, forecast.excused));
}
