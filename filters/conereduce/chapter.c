#include "filters/conereduce/chapter.h"

#include "formats/streams/boundary_terms.h"

static void add_origin(struct chapter *chapter, struct moment origin)
{
	origin.time = decimal_keep(&chapter->cone.clock.texts, origin.time);
	APPEND(chapter->origins, origin);
}

Cell chapter_carry_cell(struct chapter *chapter, const struct chapter *from, Cell cell, const Cell *renumbered)
{
	const struct cone *old = &from->cone;
	const struct cell *copied = &old->cells.at[cell];
	struct cone *cone = &chapter->cone;
	FOR_FACES (entry, old, cell)
		cone_add_face(cone, renumbered[cone_face(old, entry)], old->faces.at[entry] & 1,
			      cone_face_size(old, entry));
	if (old->labels.ends.count) {
		put_span(&cone->labels.text, cone_label(old, cell));
		strings_end(&cone->labels);
	}
	add_origin(chapter, chapter_moment(from, copied->in));
	chapter->opening = ++chapter->carried;
	return cone_add_cell(cone, chapter->carried, NEVER, copied->dim, copied[1].faces - copied->faces);
}

/* Empties `next`, and inserts the cells that are alive at the end of `last`, which has no plugs. */
static void open_chapter(struct chapter *next, const struct chapter *last)
{
	const struct cone *old = &last->cone;
	cone_clear(&next->cone);
	next->carried = next->plugs = next->opening = 0;
	next->origins.count = 0;
	next->before = last->before + (old->clock.steps - last->opening);
	RESIZE(next->renumbered, old->cells.count);
	for (Cell cell = 0; cell < old->cells.count; cell++)
		if (old->cells.at[cell].out == NEVER)
			next->renumbered.at[cell] = chapter_carry_cell(next, last, cell, next->renumbered.at);
}

/* Moves the steps, cells and faces past the carried ones, to leave room for the plugs and their `terms` faces. */
static void make_room(struct chapter *chapter, uint32_t terms)
{
	struct cone *cone = &chapter->cone;
	const Cell carried = chapter->carried, plugs = chapter->plugs;
	const size_t first_face = cone->cells.at[carried].faces;
	RESERVE(cone->cells, (size_t)plugs + 1);
	RESERVE(cone->faces, terms);
	struct cell *cells = cone->cells.at;
	uint32_t *faces = cone->faces.at;
	for (size_t i = cone->cells.count + 1; i-- > carried;)
		cells[i + plugs] =
			(struct cell){cells[i].in + 2 * plugs, cells[i].out == NEVER ? NEVER : cells[i].out + 2 * plugs,
				      cells[i].faces + terms, cells[i].dim};
	for (Cell i = 0; i < carried; i++)
		cells[i].out += cells[i].out == NEVER ? 0 : 2 * plugs;
	for (size_t i = cone->faces.count; i-- > first_face;)
		faces[i + terms] = faces[i] + (faces[i] >= 2 * carried ? 2 * plugs : 0);
	cone->cells.count += plugs;
	cone->faces.count = narrow_index(cone->faces.count + terms, "faces");
	for (size_t i = 1; i < cone->clock.ticks.count; i++)
		cone->clock.ticks.at[i].first += 2 * plugs;
	cone->clock.steps += 2 * plugs;
}

/* Repeats `count` times the value before this place, which must not be the first. */
static void repeat_value(Indices *values, size_t place, size_t count)
{
	const size_t later = values->count - place;
	RESIZE(*values, values->count + count);
	memmove(values->at + place + count, values->at + place, later * sizeof *values->at);
	for (size_t i = 0; i < count; i++)
		values->at[place + i] = values->at[place - 1];
}

/* Each plug goes in before those that come out before it. `old_plugs` stood after `old_carried` cells in the chapter
 * before. Plugs have empty labels. */
static void insert_plugs(struct chapter *chapter, const struct live_bars *live, Cell old_carried, Cell old_plugs,
			 Field field)
{
	struct cone *cone = &chapter->cone;
	const Step last = chapter->carried + chapter->plugs;
	const uint32_t terms = narrow_index(live->cycles.count, "terms of cycles");
	uint32_t entry = cone->cells.at[chapter->carried].faces;
	const bool sized = cone->sizes.count || field > 3;
	while (sized && cone->sizes.count < cone->faces.count)
		PUSH(cone->sizes, 1);
	if (sized) {
		RESIZE(cone->sizes, cone->faces.count + terms);
		memmove(cone->sizes.at + entry + terms, cone->sizes.at + entry,
			(cone->faces.count - entry) * sizeof *cone->sizes.at);
	}
	if (cone->labels.ends.count)
		repeat_value(&cone->labels.ends, chapter->carried, chapter->plugs);
	make_room(chapter, terms);
	for (Cell i = chapter->plugs; i--;) {
		const struct live_bar *bar = &live->bars.at[i];
		cone->cells.at[last - 1 - i] = (struct cell){last - i, last + 1 + i, entry, (Dim)(bar->whole.dim + 1)};
		cone->top = (Dim)MAX(cone->top, (Dim)(bar->whole.dim + 1));
		for (const struct term *term = live->cycles.at + bar->first; term < live->cycles.at + bar->end;
		     term++, entry++) {
			const struct integer coef = integer_of(term->coef, field);
			const Cell face = term->index - (term->index < old_carried ? 0 : old_plugs);
			cone->faces.at[entry] = 2 * chapter->renumbered.at[face] + coef.negative;
			if (sized)
				cone->sizes.at[entry] = coef.size;
		}
	}
}

void chapter_turn(struct chapter *current, struct chapter *read, const struct live_bars *live, Field field, bool more)
{
	const Cell old_carried = current->carried, old_plugs = current->plugs, plugs = (Cell)live->bars.count;
	RESIZE(read->born_open, plugs);
	for (Cell i = 0; i < plugs; i++) { /* their births borrow from the current chapter */
		add_origin(read, live->bars.at[i].whole.birth);
		read->born_open.at[i] = live->bars.at[i].whole.type == BAR_OC;
	}
	SWAP(struct chapter, *current, *read);
	if (more)
		open_chapter(read, current);
	current->plugs = plugs;
	current->opening += 2 * plugs;
	if (plugs) {
		insert_plugs(current, live, old_carried, old_plugs, field);
		clock_close(&current->cone.clock, current->cone.clock.steps);
	}
	cone_index_steps(&current->cone, (struct place){0});
}

void chapter_free(struct chapter *chapter)
{
	cone_free(&chapter->cone);
	free(chapter->origins.at);
	free(chapter->born_open.at);
	free(chapter->renumbered.at);
}
