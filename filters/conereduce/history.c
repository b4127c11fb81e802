#include "filters/conereduce/history.h"

#include "common/base/heap.h"
#include "common/base/invariant.h"
#include "common/base/radix_sort.h"

typedef ARRAY(struct past) Pasts;

/* ---- keeping paths ---- */

struct passage passage_new(const struct history *history, const struct chapter *chapter)
{
	return (struct passage){.last_step = chapter_last_step(chapter), .first_path = history->paths + 1};
}

static struct past plug_past(const struct chapter *chapter, struct term term, Field field)
{
	const struct past past = chapter->plugs.at[chapter_plug(chapter, term.index)].past;
	return (struct past){past.path, field_multiply(field, past.factor, term.coef)};
}

struct past passage_add(struct passage *passage, const struct chapter *chapter, const Chain *across, Field field)
{
	const size_t start = passage->terms.count;
	struct past past = {0};
	for (size_t i = 0; i < across->count; i++) {
		const struct term term = across->at[i];
		if (chapter_plug(chapter, term.index) == NONE) {
			PUSH(passage->terms, (struct term){2 * term.index, term.coef});
		} else if (plug_past(chapter, term, field).path) {
			past = plug_past(chapter, term, field);
			PUSH(passage->terms, (struct term){2 * (uint32_t)passage->earlier.count + 1, past.factor});
			PUSH(passage->earlier, past.path);
		}
	}
	const size_t plain_size = past.path ? 1 : 0;
	if (passage->terms.count - start == plain_size) {
		passage->terms.count = start;
		passage->earlier.count -= plain_size;
		return past;
	}
	PUSH(passage->ends, narrow_index(2 * passage->terms.count, "terms of live chains") / 2);
	return (struct past){passage->first_path + passage->ends.count - 1, 1};
}

void passage_free(struct passage *passage)
{
	chapter_free(&passage->cells);
	free(passage->ends.at);
	free(passage->terms.at);
	free(passage->earlier.at);
}

static void copy_used_cells(struct passage *passage, const struct chapter *chapter)
{
	const struct cone *cone = &chapter->cone;
	struct term *const first = passage->terms.at, *const end = first + passage->terms.count;
	bool *used = NEW(bool, cone->cells.count);
	Cell *numbers = NEW(Cell, cone->cells.count);
	for (const struct term *term = first; term < end; term++)
		if (term->index % 2 == 0)
			used[term->index / 2] = true;
	for (Cell cell = (Cell)cone->cells.count; cell--;)
		if (used[cell])
			FOR_FACES (entry, cone, cell)
				used[cone_face(cone, entry)] = true;
	for (Cell cell = 0, next = 0; cell < cone->cells.count; cell++)
		numbers[cell] = used[cell] ? next++ : NONE;
	chapter_carry_cells(&passage->cells, chapter, numbers);
	for (struct term *term = first; term < end; term++)
		if (term->index % 2 == 0)
			term->index = 2 * numbers[term->index / 2];
	free(numbers);
	free(used);
}

void history_add(struct history *history, struct passage *passage, const struct chapter *chapter)
{
	INVARIANT(passage->first_path == history->paths + 1);
	if (!passage->ends.count) {
		passage_free(passage);
		return;
	}
	copy_used_cells(passage, chapter);
	history->paths += passage->ends.count;
	history->links += 1 + passage->earlier.count;
	APPEND(history->passages, *passage);
}

/* ---- forgetting them ---- */

static uint64_t by_first_path(const void *item)
{
	const struct passage *passage = item;
	return passage->first_path;
}

/* NULL if the path is 0, or has been forgotten. */
static struct passage *find_passage(const struct history *history, uint64_t path)
{
	const size_t later = RANK(history->passages, by_first_path, path + 1);
	struct passage *passage = later ? &history->passages.at[later - 1] : NULL;
	return passage && path - passage->first_path < passage->ends.count ? passage : NULL;
}

static void want_path(const struct history *history, uint64_t path, LongStep birth)
{
	struct passage *passage = find_passage(history, path);
	if (passage)
		passage->wanted_from = MIN(passage->wanted_from, birth);
}

/* A chain goes back no further than its bar's birth. */
static bool is_wanted(const struct passage *passage)
{
	return passage->wanted_from <= passage->last_step;
}

void history_forget(struct history *history, const struct chapter *chapter, const LongStep *wanted_from)
{
	struct passage *passages = history->passages.at;
	size_t kept = 0;
	history->credit += chapter->cone.clock.steps;
	if (history->credit < history->links)
		return;
	for (size_t i = 0; i < history->passages.count; i++) /* the chapter's own passage stays */
		passages[i].wanted_from = passages[i].last_step > chapter->before ? passages[i].last_step : LONG_NEVER;
	for (size_t i = 0; i < chapter->plugs.count; i++)
		want_path(history, chapter->plugs.at[i].past.path, wanted_from[i]);
	/* Invariant: passage i has the earliest birth of all the chains that reach it, as later ones alone lead to it.
	 */
	for (size_t i = history->passages.count; i--;)
		for (size_t j = 0; is_wanted(&passages[i]) && j < passages[i].earlier.count; j++)
			want_path(history, passages[i].earlier.at[j], passages[i].wanted_from);
	history->credit = history->links = 0;
	for (size_t i = 0; i < history->passages.count; i++)
		if (is_wanted(&passages[i])) {
			history->links += 1 + passages[i].earlier.count;
			passages[kept++] = passages[i];
		} else {
			passage_free(&passages[i]);
		}
	history->passages.count = kept;
}

void history_free(struct history *history)
{
	for (size_t i = 0; i < history->passages.count; i++)
		passage_free(&history->passages.at[i]);
	free(history->passages.at);
}

/* ---- whole chains ---- */

/* Cells that are older than a closed birth only change its first cycle, which follows from the last. */
static void add_cell(WholeChain *whole, const struct chapter *chapter, const struct timed_bar *bar, struct term term)
{
	const LongStep name = chapter_cell_name(chapter, term.index);
	if (name > bar->birth.step || bar->type == BAR_OC || bar->type == BAR_OO)
		APPEND(*whole, (struct whole_term){name, chapter, term.index, term.coef});
}

static bool is_later(const void *a, const void *b)
{
	return ((const struct past *)a)->path > ((const struct past *)b)->path;
}

static void add_past(Pasts *pasts, struct past past)
{
	if (past.path)
		HEAP_PUSH(*pasts, is_later, past);
}

/* Removes the latest path from the heap, with the sum of all its factors. */
static struct past pop_latest(Pasts *pasts, Field field)
{
	struct past sum = {pasts->at[0].path, 0};
	while (pasts->count && pasts->at[0].path == sum.path) {
		sum.factor = field_add(field, sum.factor, pasts->at[0].factor);
		HEAP_POP(*pasts, is_later);
	}
	return sum;
}

static uint64_t by_name(const void *item)
{
	const struct whole_term *term = item;
	return term->name;
}

/* A cell may be in many paths, and in the chapters on both sides of a cut. */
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

size_t history_expand(const struct history *history, const struct chapter *chapter, const struct timed_bar *bar,
		      const Chain *across, Field field, WholeChain *whole)
{
	Pasts pasts = {0};
	size_t terms = across->count;
	whole->count = 0;
	for (size_t i = 0; i < across->count; i++)
		if (chapter_plug(chapter, across->at[i].index) == NONE)
			add_cell(whole, chapter, bar, across->at[i]);
		else
			add_past(&pasts, plug_past(chapter, across->at[i], field));
	/* Invariant: the chain is `whole` plus the pasts. A path leads only to earlier ones, so each is taken once. */
	while (pasts.count) {
		const struct past past = pop_latest(&pasts, field);
		const struct passage *passage = find_passage(history, past.path);
		if (!past.factor || !passage || passage->last_step < bar->birth.step)
			continue;
		const size_t path = (size_t)(past.path - passage->first_path);
		for (uint32_t i = path ? passage->ends.at[path - 1] : 0; i < passage->ends.at[path]; i++, terms++) {
			const struct term term = passage->terms.at[i];
			const Coef coef = field_multiply(field, past.factor, term.coef);
			if (term.index % 2)
				add_past(&pasts, (struct past){passage->earlier.at[term.index / 2], coef});
			else
				add_cell(whole, &passage->cells, bar, (struct term){term.index / 2, coef});
		}
	}
	free(pasts.at);
	merge_names(whole, field);
	return terms;
}
