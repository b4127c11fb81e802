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

void chapter_open(struct chapter *next, const struct chapter *last)
{
	const struct cone *old = &last->cone;
	cone_clear(&next->cone);
	next->carried = next->opening = 0;
	next->origins.count = 0;
	next->before = last->before + (old->clock.steps - last->opening);
	RESIZE(next->renumbered, old->cells.count);
	for (Cell cell = 0; cell < old->cells.count; cell++)
		if (old->cells.at[cell].out == NEVER)
			next->renumbered.at[cell] = chapter_carry_cell(next, last, cell, next->renumbered.at);
}

/* Appends the cells from `first` up to `end`. Steps and cells past the carried ones make room for the plugs. */
static void copy_cells(struct chapter *chapter, const struct cone *from, Cell first, Cell end)
{
	struct cone *cone = &chapter->cone;
	const Cell carried = chapter->carried, plugs = chapter->plugs;
	if (first == end)
		return;
	const uint32_t first_face = from->cells.at[first].faces, face_count = from->cells.at[end].faces - first_face;
	const uint32_t shift = narrow_index(cone->faces.count + face_count, "faces") - face_count - first_face;
	RESERVE(cone->cells, (size_t)(end - first) + 1);
	RESERVE(cone->faces, face_count);
	struct cell *cells = cone->cells.at + cone->cells.count;
	uint32_t *faces = cone->faces.at + cone->faces.count;
	for (const struct cell *cell = from->cells.at + first; cell <= from->cells.at + end; cell++)
		*cells++ = (struct cell){cell->in + (first ? 2 * plugs : 0),
					 cell->out == NEVER ? NEVER : cell->out + 2 * plugs, cell->faces + shift,
					 cell->dim};
	for (uint32_t i = 0; i < face_count; i++)
		faces[i] = from->faces.at[first_face + i] +
			   (from->faces.at[first_face + i] >= 2 * carried ? 2 * plugs : 0);
	for (uint32_t i = 0; (from->sizes.count || cone->sizes.count) && i < face_count; i++) {
		while (cone->sizes.count < cone->faces.count)
			PUSH(cone->sizes, 1);
		PUSH(cone->sizes, cone_face_size(from, first_face + i));
	}
	cone->cells.count += end - first;
	cone->faces.count += face_count;
}

/* Plugs have empty labels. */
static void copy_labels(struct chapter *chapter, const struct strings *labels)
{
	struct strings *copy = &chapter->cone.labels;
	if (!labels->ends.count)
		return;
	put_span(&copy->text, text_span(&labels->text));
	RESIZE(copy->ends, labels->ends.count + chapter->plugs);
	for (size_t i = 0; i < copy->ends.count; i++)
		copy->ends.at[i] =
			labels->ends.at[i < chapter->carried ? i
							     : MAX(i + 1, (size_t)chapter->carried + chapter->plugs) -
								       1 - chapter->plugs];
}

/* Each plug goes in before those that come out before it. `old_plugs` stood after `old_carried` cells in the chapter
 * before. */
static void insert_plugs(struct chapter *chapter, const Cell *renumbered, const struct live_bars *live,
			 Cell old_carried, Cell old_plugs, Field field)
{
	const Step last = chapter->carried + chapter->plugs;
	for (Cell i = chapter->plugs; i--;) {
		const struct live_bar *bar = &live->bars.at[i];
		for (const struct term *term = live->cycles.at + bar->first; term < live->cycles.at + bar->end;
		     term++) {
			const struct integer coef = integer_of(term->coef, field);
			cone_add_face(&chapter->cone,
				      renumbered[term->index - (term->index < old_carried ? 0 : old_plugs)],
				      coef.negative, coef.size);
		}
		cone_add_cell(&chapter->cone, last - i, last + 1 + i, (Dim)(bar->whole.dim + 1), bar->end - bar->first);
	}
}

void chapter_add_plugs(struct chapter *plugged, const struct chapter *read, const struct live_bars *live, Field field)
{
	struct cone *cone = &plugged->cone;
	const struct clock *clock = &read->cone.clock;
	const Cell old_carried = plugged->carried, old_plugs = plugged->plugs;
	struct arena old_times = cone->clock.texts; /* the live bars' births borrow from it */
	cone->clock.texts = (struct arena){0};
	cone_clear(cone);
	plugged->carried = read->carried;
	plugged->plugs = (Cell)live->bars.count;
	plugged->opening = plugged->carried + 2 * plugged->plugs;
	plugged->before = read->before;
	plugged->origins.count = 0;
	for (Cell i = 0; i < plugged->carried; i++)
		add_origin(plugged, read->origins.at[i]);
	RESIZE(plugged->born_open, plugged->plugs);
	for (Cell i = 0; i < plugged->plugs; i++) {
		add_origin(plugged, live->bars.at[i].whole.birth);
		plugged->born_open.at[i] = live->bars.at[i].whole.type == BAR_OC;
	}
	arena_free(&old_times);

	cone->top = read->cone.top;
	copy_cells(plugged, &read->cone, 0, read->carried);
	insert_plugs(plugged, read->renumbered.at, live, old_carried, old_plugs, field);
	copy_cells(plugged, &read->cone, read->carried, (Cell)read->cone.cells.count);
	copy_labels(plugged, &read->cone.labels);
	for (size_t i = 0; i < clock->ticks.count; i++)
		clock_append(&cone->clock, clock->ticks.at[i].first + (i ? 2 * plugged->plugs : 0),
			     &clock->ticks.at[i].time);
	clock_close(&cone->clock, clock->steps + 2 * plugged->plugs);
	cone_index_steps(cone, (struct place){0});
}

void chapter_free(struct chapter *chapter)
{
	cone_free(&chapter->cone);
	free(chapter->origins.at);
	free(chapter->born_open.at);
	free(chapter->renumbered.at);
}
