#include "filters/conereduce/history.h"

#include "common/base/radix_sort.h"

struct passage *history_open(struct history *history, const struct chapter *chapter, uint32_t first_bar)
{
	APPEND(history->passages,
	       (struct passage){.last_step = chapter->before + (chapter->cone.clock.steps - chapter->opening),
				.first_bar = first_bar});
	return &history->passages.at[history->passages.count - 1];
}

void passage_add(struct passage *passage, const Chain *across)
{
	for (size_t i = 0; i < across->count; i++)
		PUSH(passage->terms, across->at[i]);
	PUSH(passage->ends, narrow_index(passage->terms.count, "terms of live chains"));
}

void passage_close(struct passage *passage, const struct chapter *chapter)
{
	const struct cone *cone = &chapter->cone;
	Cell *renumbered = NEW(Cell, cone->cells.count); /* at first, whether the cell is used */
	for (size_t i = 0; i < passage->terms.count; i++)
		renumbered[passage->terms.at[i].index] = chapter_plug(chapter, passage->terms.at[i].index) == NONE;
	for (Cell cell = (Cell)cone->cells.count; cell--;)
		if (renumbered[cell])
			FOR_FACES (entry, cone, cell)
				renumbered[cone_face(cone, entry)] = true;
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		if (renumbered[cell])
			renumbered[cell] = chapter_carry_cell(&passage->cells, chapter, cell, renumbered);
	for (size_t i = 0; i < passage->terms.count; i++) {
		uint32_t *index = &passage->terms.at[i].index;
		*index = chapter_plug(chapter, *index) == NONE ? renumbered[*index]
							       : passage->cells.carried + chapter_plug(chapter, *index);
	}
	free(renumbered);
}

void history_forget(struct history *history, LongStep step)
{
	size_t old = 0;
	for (; old < history->passages.count && history->passages.at[old].last_step < step; old++) {
		chapter_free(&history->passages.at[old].cells);
		free(history->passages.at[old].ends.at);
		free(history->passages.at[old].terms.at);
	}
	history->passages.count -= old;
	if (old)
		memmove(history->passages.at, history->passages.at + old,
			history->passages.count * sizeof *history->passages.at);
}

/* Cells that are older than a closed birth only change its first cycle, which follows from the last. */
static void add_cell(WholeChain *whole, const struct chapter *chapter, const struct timed_bar *bar, struct term term)
{
	const LongStep name = chapter_moment(chapter, chapter->cone.cells.at[term.index].in).step;
	if (name > bar->birth.step || bar->type == BAR_OC || bar->type == BAR_OO)
		APPEND(*whole, (struct whole_term){name, chapter, term.index, term.coef});
}

/* Replaces a sum of live bars by the sum of their paths, with its cells first. */
static void sum_paths(const struct passage *passage, Chain *bars, Field field)
{
	Chain sum = {0};
	for (size_t i = 0; i < bars->count; i++) {
		const uint32_t path = bars->at[i].index - passage->first_bar;
		for (uint32_t j = path ? passage->ends.at[path - 1] : 0; j < passage->ends.at[path]; j++)
			PUSH(sum, (struct term){passage->terms.at[j].index,
						field_multiply(field, bars->at[i].coef, passage->terms.at[j].coef)});
	}
	chain_normalize(&sum, field);
	free(bars->at);
	*bars = sum;
}

static uint64_t by_name(const void *item)
{
	const struct whole_term *term = item;
	return term->name;
}

/* A cell that is alive at a cut is in the chapters on both sides of it. */
static void merge_names(WholeChain *whole, Field field)
{
	size_t kept = 0;
	SORT(*whole, by_name);
	for (size_t i = 0; i < whole->count;) {
		struct whole_term sum = whole->at[i++];
		for (; i < whole->count && whole->at[i].name == sum.name; i++)
			sum.coef = field_add(field, sum.coef, whole->at[i].coef);
		whole->at[kept] = sum;
		kept += sum.coef != 0;
	}
	whole->count = kept;
}

void history_expand(const struct history *history, const struct chapter *chapter, const struct timed_bar *bar,
		    const Chain *across, Field field, WholeChain *whole)
{
	Chain bars = {0};
	whole->count = 0;
	for (size_t i = 0; i < across->count; i++)
		if (chapter_plug(chapter, across->at[i].index) == NONE)
			add_cell(whole, chapter, bar, across->at[i]);
		else
			PUSH(bars, (struct term){chapter_plug(chapter, across->at[i].index), across->at[i].coef});
	/* Invariant: `bars` is the sum of the bars alive at the end of passage k-1 that the chain goes on with. */
	for (size_t k = history->passages.count;
	     k && bars.count && history->passages.at[k - 1].last_step >= bar->birth.step; k--) {
		const struct passage *passage = &history->passages.at[k - 1];
		size_t kept = 0;
		sum_paths(passage, &bars, field);
		for (size_t i = 0; i < bars.count; i++)
			if (bars.at[i].index < passage->cells.carried)
				add_cell(whole, &passage->cells, bar, bars.at[i]);
			else
				bars.at[kept++] =
					(struct term){bars.at[i].index - passage->cells.carried, bars.at[i].coef};
		bars.count = kept;
	}
	free(bars.at);
	merge_names(whole, field);
}
