#include "filters/conereduce/cut.h"

#include "common/base/invariant.h"
#include "filters/conereduce/expansion.h"

/* For each bar of a batch in turn, its last cycle and then the cells that it moves across. */
struct batch_paths {
	Chain terms;
	Words ends;
};

struct cutting {
	const struct problem *problem;
	const Bars *bars;
	struct live_bars *live;
	LongStep *wanted_from;
	Indices numbers; /* of the cells in the next chapter */
	struct batch_paths *slots;
	struct passage passage;
};

/* For each live bar, the earliest birth of a bar that may yet be chosen and take in its past; or LONG_NEVER.
 * A chain takes in only bars of its own dimension, whose keys are no less than its own. For the caller to free. */
static LongStep *find_wanted_from(const struct bar_choice *choice, const struct live_bars *live)
{
	const struct moment now = chapter_moment(choice->chapter, choice->chapter->cone.clock.steps);
	LongStep *wanted_from = NEW(LongStep, live->bars.count);
	for (size_t i = 0; i < live->bars.count; i++) {
		const struct live_bar *bar = &live->bars.at[i];
		const struct timed_bar so_far = {bar->birth, now, bar->dim,
						 (uint8_t)bar_type_of(bar->born_open, false)};
		wanted_from[i] = i && bar[-1].dim == bar->dim ? wanted_from[i - 1] : LONG_NEVER;
		if (selection_may_admit(choice->earlier->selection, &so_far, &now.time))
			wanted_from[i] = MIN(wanted_from[i], bar->birth.step);
	}
	return wanted_from;
}

static void append_chain(struct batch_paths *paths, const Chain *chain, bool wanted)
{
	for (size_t i = 0; wanted && i < chain->count; i++)
		PUSH(paths->terms, chain->at[i]);
	PUSH(paths->ends, paths->terms.count);
}

static void make_paths(void *context, const struct batch *batch)
{
	const struct cutting *cutting = context;
	const LongStep *wanted_from = cutting->wanted_from + (batch->bars - cutting->bars->at);
	struct batch_paths paths = cutting->slots[batch->slot];
	paths.terms.count = paths.ends.count = 0;
	RESERVE(paths.terms, 1);
	PUSH(paths.ends, 0);
	for (size_t i = 0; i < batch->count; i++) {
		const struct bar_path *path = batch_path(batch, i);
		append_chain(&paths, &path->last, true);
		append_chain(&paths, &path->across, cutting->problem->chains && wanted_from[i] != LONG_NEVER);
	}
	cutting->slots[batch->slot] = paths;
}

static bool take_paths(void *context, const struct batch *batch)
{
	struct cutting *cutting = context;
	const struct problem *problem = cutting->problem;
	const struct term *terms = cutting->slots[batch->slot].terms.at;
	const uint64_t *ends = cutting->slots[batch->slot].ends.at;
	struct live_bars *live = cutting->live;
	struct live_bar *bar = live->bars.at + (batch->bars - cutting->bars->at);
	for (size_t i = 0; i < batch->count; i++, bar++, ends += 2) {
		for (const struct term *term = terms + ends[0]; term < terms + ends[1]; term++) {
			INVARIANT(cell_lasts(problem->cone, term->index));
			PUSH(live->cycles, (struct term){cutting->numbers.at[term->index], term->coef});
		}
		bar->cycle_end = narrow_index(live->cycles.count, "terms of cycles");
		bar->past = passage_add(&cutting->passage, problem->choice.chapter, terms + ends[1],
					(size_t)(ends[2] - ends[1]), problem->field);
	}
	return true;
}

static void list_live_bars(const struct chapter *chapter, const Bars *bars, struct live_bars *live)
{
	live->bars.count = live->cycles.count = 0;
	for (size_t i = 0; i < bars->count; i++) {
		const struct timed_bar whole = chapter_bar(chapter, &bars->at[i]);
		APPEND(live->bars,
		       (struct live_bar){.birth = whole.birth, .dim = whole.dim, .born_open = whole.type == BAR_OC});
	}
}

void cut_make(const struct reduction *reduction, const Bars *bars, struct live_bars *live, struct history *history)
{
	const struct problem *problem = &reduction->problem;
	const struct chapter *chapter = problem->choice.chapter;
	list_live_bars(chapter, bars, live);
	struct cutting cutting = {.problem = problem,
				  .bars = bars,
				  .live = live,
				  .wanted_from = find_wanted_from(&problem->choice, live),
				  .slots = NEW(struct batch_paths, slots_for(problem->threads)),
				  .passage = passage_new(history, chapter)};
	number_lasting_cells(problem->cone, &cutting.numbers);
	expand_bars(reduction, bars, (struct batch_user){make_paths, take_paths, &cutting});
	history_add(history, &cutting.passage, chapter);
	for (size_t slot = 0; slot < slots_for(problem->threads); slot++) {
		free(cutting.slots[slot].terms.at);
		free(cutting.slots[slot].ends.at);
	}
	free(cutting.slots);
	free(cutting.numbers.at);
	free(cutting.wanted_from);
}

void cut_forget(const struct bar_choice *choice, const struct live_bars *live, struct history *history)
{
	LongStep *wanted_from = find_wanted_from(choice, live);
	history_forget(history, live, wanted_from, choice->chapter->cone.clock.steps);
	free(wanted_from);
}
