#include "filters/conereduce/first_cycle.h"

#include "common/base/invariant.h"

/* Later cells cancel in the end, so they are left out at once. */
static void add_if_opening(Chain *first, LongStep name, LongStep opening, Coef coef)
{
	if (name <= opening)
		PUSH(*first, (struct term){(uint32_t)name, coef});
}

static void take_off_boundary(Chain *first, const struct chapter *chapter, struct term term, LongStep opening,
			      Field field)
{
	const struct cone *cone = &chapter->cone;
	FOR_FACES (entry, cone, term.index)
		add_if_opening(
			first, chapter_cell_name(chapter, cone_face(cone, entry)), opening,
			field_multiply(field, field_negate(field, term.coef), cone_face_coef(cone, entry, field)));
}

void first_cycle_of_chain(const struct chapter *chapter, const struct timed_bar *bar, const WholeChain *whole,
			  Field field, Chain *first)
{
	first->count = 0;
	for (const struct whole_term *term = whole->at; term != whole->at + whole->count; term++)
		if (term->chapter->cone.cells.at[term->cell].dim == bar->dim)
			add_if_opening(first, term->name, chapter->piece_opening, term->coef);
		else
			take_off_boundary(first, term->chapter, (struct term){term->cell, term->coef},
					  chapter->piece_opening, field);
	chain_normalize(first, field);
}

/* That of a bar which is not a left one is empty. */
static void add_plug_cycle(Chain *first, const struct chapter *chapter, const struct live_bar *plug, Coef factor,
			   Field field)
{
	for (uint32_t i = plug == chapter->plugs.at ? 0 : plug[-1].first_end; i < plug->first_end; i++) {
		const struct term term = chapter->first_cycles.at[i];
		PUSH(*first, (struct term){term.index, field_multiply(field, factor, term.coef)});
	}
}

void first_cycle_of_path(const struct chapter *chapter, const struct bar *bar, const struct bar_path *path, Field field,
			 Chain *first)
{
	const struct live_bar *continued = chapter_unplugged(chapter, bar->birth);
	first->count = 0;
	if (!path) {
		INVARIANT(continued);
		add_plug_cycle(first, chapter, continued, 1, field);
		return;
	}
	for (const struct term *term = path->across.at; term != path->across.at + path->across.count; term++)
		if (!continued)
			take_off_boundary(first, chapter, *term, chapter->piece_opening, field);
		else if (chapter_plug(chapter, term->index) != NONE)
			add_plug_cycle(first, chapter, &chapter->plugs.at[chapter_plug(chapter, term->index)],
				       term->coef, field);
	for (size_t i = 0; !continued && i < path->last.count; i++)
		add_if_opening(first, chapter_cell_name(chapter, path->last.at[i].index), chapter->piece_opening,
			       path->last.at[i].coef);
	chain_normalize(first, field);
}

bool next_mixes_left_bars(const struct bar_choice *choice, const Bars *bars)
{
	const struct chapter *chapter = choice->chapter;
	uint64_t dims = bit(chapter->cone.top); /* that have a left bar; the top one has no plugs */
	for (const struct bar *bar = bars->at; bar != bars->at + bars->count; bar++) {
		if (bar->death != NEVER || !choice_has_dim(choice, bar->dim) || !chapter_has_bar(chapter, bar) ||
		    !is_left_bar(chapter, bar))
			continue;
		if (dims & bit(bar->dim))
			return true;
		dims |= bit(bar->dim);
	}
	return false;
}
