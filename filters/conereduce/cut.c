#include "filters/conereduce/cut.h"

#include "common/base/invariant.h"
#include "filters/conereduce/chain_builder.h"
#include "filters/conereduce/first_cycle.h"

enum {
	PLUG_WORK = 32,	  /* to keep a term of a live cycle, and reduce it again in the next chapter */
	BATCH_WORK = 128, /* to hold a term while a batch of chains is built */
	PATH_WORK = 4,	  /* to keep a term of a live bar's path */
};

struct cutting {
	const struct problem *problem;
	struct live_bars *live;
	LongStep *wanted_from;
	Indices numbers; /* of the cells in the next chapter */
	struct passage passage;
	Chain first_cycle;
};

static void list_live_bars(const struct chapter *chapter, const Bars *bars, struct live_bars *live)
{
	live->bars.count = live->cycles.count = live->first_cycles.count = 0;
	for (size_t i = 0; i < bars->count; i++) {
		struct timed_bar whole;
		chapter_bar(&whole, chapter, &bars->at[i]);
		APPEND(live->bars,
		       (struct live_bar){.birth = whole.birth, .dim = whole.dim, .born_open = whole.type == BAR_OC});
	}
}

/* For each live bar, the earliest birth of a bar that may yet be chosen and take in its past; or LONG_NEVER.
 * A chain takes in only bars of its own dimension, whose keys are no less than its own. In a piece, the join may ask
 * for any. For the caller to free. */
static LongStep *find_wanted_from(const struct bar_choice *choice, const LiveBars *live)
{
	const struct moment now = chapter_moment(choice->chapter, choice->chapter->cone.clock.steps);
	LongStep *wanted_from = NEW(LongStep, live->count);
	for (size_t i = 0; i < live->count; i++) {
		const struct live_bar *bar = &live->at[i];
		const struct timed_bar so_far = {bar->birth, now, bar->dim,
						 (uint8_t)bar_type_of(bar->born_open, false)};
		wanted_from[i] = i && bar[-1].dim == bar->dim ? wanted_from[i - 1] : LONG_NEVER;
		if (choice->chapter->in_piece || selection_may_admit(choice->earlier->selection, &so_far, &now.time))
			wanted_from[i] = MIN(wanted_from[i], bar->birth.step);
	}
	return wanted_from;
}

/* With chains, a left bar's first cycle follows from its past. Returns the number of its terms. */
static size_t keep_first_cycle(struct cutting *cutting, const struct bar *bar, const struct bar_path *path)
{
	const struct problem *problem = cutting->problem;
	if (problem->choice.with_chains || !is_left_bar(problem->choice.chapter, bar))
		return 0;
	first_cycle_of_path(problem->choice.chapter, bar, problem->chains ? path : NULL, problem->field,
			    &cutting->first_cycle);
	for (size_t i = 0; i < cutting->first_cycle.count; i++)
		PUSH(cutting->live->first_cycles, cutting->first_cycle.at[i]);
	return cutting->first_cycle.count;
}

/* Gives the ith live bar its cycles and its past. Returns the work that they will take. */
static Work keep_path(struct cutting *cutting, size_t i, const struct bar *bar, const struct bar_path *path)
{
	const struct problem *problem = cutting->problem;
	struct live_bars *live = cutting->live;
	const size_t kept = cutting->passage.terms.count;
	for (size_t j = 0; j < path->last.count; j++) {
		const struct term term = path->last.at[j];
		INVARIANT(cell_lasts(problem->cone, term.index));
		PUSH(live->cycles, (struct term){cutting->numbers.at[term.index], term.coef});
	}
	live->bars.at[i].cycle_end = narrow_index(live->cycles.count, "terms of cycles");
	const size_t first_terms = keep_first_cycle(cutting, bar, path);
	live->bars.at[i].first_end = narrow_index(live->first_cycles.count, "terms of cycles");
	if (problem->choice.with_chains && cutting->wanted_from[i] != LONG_NEVER)
		live->bars.at[i].past =
			passage_add(&cutting->passage, problem->choice.chapter, &path->across, problem->field);
	return (Work)PLUG_WORK * path->last.count +
	       (Work)PATH_WORK * (cutting->passage.terms.count - kept + first_terms);
}

/* Returns the work done, or NO_LIMIT if it gives up. */
static Work keep_paths(struct cutting *cutting, struct chain_builder *builder, const Bars *bars)
{
	const Work budget = cutting->problem->budget;
	Work work = 0;
	for (size_t first = 0; first < bars->count && work <= budget; first += EXPANSIONS_A_PASS) {
		const size_t count = MIN(bars->count - first, (size_t)EXPANSIONS_A_PASS);
		const struct effort most = {(budget - work) / ADDITION_WORK, FREE_WORDS / 4 + budget / BATCH_WORK};
		const struct effort effort = builder_build(builder, bars->at + first, count, most);
		if (!effort_is_within(effort, most))
			return NO_LIMIT;
		work += ADDITION_WORK * (effort.additions + effort.terms);
		for (size_t i = 0; i < count && work <= budget; i++)
			work += keep_path(cutting, first + i, &bars->at[first + i], builder_path(builder, i));
	}
	return work;
}

Work cut_make(const struct reduction *reduction, const Bars *bars, struct live_bars *live, struct history *history)
{
	const struct problem *problem = &reduction->problem;
	const struct chapter *chapter = problem->choice.chapter;
	list_live_bars(chapter, bars, live);
	struct cutting cutting = {.problem = problem,
				  .live = live,
				  .wanted_from = find_wanted_from(&problem->choice, &live->bars),
				  .passage = passage_new(history, chapter)};
	struct chain_builder *builder = builder_new(reduction);
	number_lasting_cells(problem->cone, &cutting.numbers);
	const Work work = keep_paths(&cutting, builder, bars);
	builder_free(builder);
	free(cutting.numbers.at);
	free(cutting.wanted_from);
	free(cutting.first_cycle.at);
	if (work <= problem->budget)
		history_add(history, &cutting.passage, chapter);
	else
		passage_free(&cutting.passage);
	return work;
}

void cut_forget(const struct bar_choice *choice, struct history *history)
{
	LongStep *wanted_from = find_wanted_from(choice, &choice->chapter->plugs);
	history_forget(history, choice->chapter, wanted_from);
	free(wanted_from);
}
