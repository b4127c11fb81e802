#include "filters/conereduce/chapter.h"

#include "common/base/invariant.h"
#include "formats/streams/boundary_terms.h"

void number_lasting_cells(const struct cone *cone, Indices *numbers)
{
	RESIZE(*numbers, cone->cells.count);
	for (Cell cell = 0, next = 0; cell < cone->cells.count; cell++)
		numbers->at[cell] = cell_lasts(cone, cell) ? next++ : NONE;
}

/* Appends a copy of another cone's cell, whose faces have these numbers here. */
static Cell copy_cell(struct cone *cone, const struct cone *from, Cell cell, const Cell *numbers, Step in)
{
	const struct cell *copied = &from->cells.at[cell];
	FOR_FACES (entry, from, cell)
		cone_add_face(cone, numbers[cone_face(from, entry)], from->faces.at[entry] & 1,
			      cone_face_size(from, entry));
	if (from->labels.ends.count) {
		put_span(&cone->labels.text, cone_label(from, cell));
		strings_end(&cone->labels);
	}
	return cone_add_cell(cone, in, NEVER, copied->dim, copied[1].faces - copied->faces);
}

void chapter_carry_cells(struct chapter *chapter, const struct chapter *from, const Cell *numbers)
{
	for (Cell cell = 0; cell < from->cone.cells.count; cell++) {
		if (numbers[cell] == NONE)
			continue;
		INVARIANT(numbers[cell] == chapter->carried && chapter_plug(from, cell) == NONE);
		const struct moment insertion = chapter_moment(from, from->cone.cells.at[cell].in);
		chapter->opening = ++chapter->carried;
		PUSH(chapter->names, insertion.step);
		if (insertion.time.text)
			clock_append(&chapter->earlier, chapter->carried, &insertion.time);
		copy_cell(&chapter->cone, &from->cone, cell, numbers, chapter->carried);
	}
	clock_close(&chapter->earlier, chapter->carried);
}

void chapter_open(struct chapter *next, const struct chapter *last, Indices *numbers)
{
	cone_clear(&next->cone);
	clock_clear(&next->earlier);
	next->carried = next->opening = next->written = 0;
	next->names.count = next->plugs.count = 0;
	next->before = chapter_last_step(last);
	next->in_piece = last->in_piece;
	next->piece_opening = last->piece_opening;
	number_lasting_cells(&last->cone, numbers);
	chapter_carry_cells(next, last, numbers->at);
}

/* Opens a gap of `count` copies of a value at this place. */
static void insert_values(Indices *values, size_t place, size_t count, uint32_t value)
{
	const size_t later = values->count - place;
	RESIZE(*values, values->count + count);
	memmove(values->at + place + count, values->at + place, later * sizeof *values->at);
	for (size_t i = 0; i < count; i++)
		values->at[place + i] = value;
}

/* The step that deletes a cell, so much later; or NEVER. */
static Step shifted_out(const struct cone *cone, Cell cell, Step shift)
{
	return cell_lasts(cone, cell) ? NEVER : cone->cells.at[cell].out + shift;
}

/* Moves the chapter's own steps on by two for each plug. */
static void make_room_in_time(struct chapter *chapter, Cell plugs)
{
	struct cone *cone = &chapter->cone;
	const Step shift = 2 * plugs;
	for (Cell cell = 0; cell < cone->cells.count; cell++) {
		cone->cells.at[cell].in += cell < chapter->carried ? 0 : shift;
		cone->cells.at[cell].out = shifted_out(cone, cell, shift);
	}
	for (size_t i = 1; i < cone->clock.ticks.count; i++) /* the first tick covers the opening */
		cone->clock.ticks.at[i].first += shift;
	clock_close(&cone->clock, cone->clock.steps + shift);
	chapter->opening += shift;
}

/* Moves the chapter's own cells on by one for each plug, and their faces by the plugs' `terms`. */
static void make_room_among_cells(struct chapter *chapter, Cell plugs, uint32_t terms)
{
	struct cone *cone = &chapter->cone;
	const Cell carried = chapter->carried;
	const size_t first_face = cone->cells.at[carried].faces;
	RESERVE(cone->cells, (size_t)plugs + 1);
	RESERVE(cone->faces, terms);
	struct cell *cells = cone->cells.at;
	uint32_t *faces = cone->faces.at;
	for (size_t i = cone->cells.count + 1; i-- > carried;)
		cells[i + plugs] = (struct cell){cells[i].in, cells[i].out, cells[i].faces + terms, cells[i].dim};
	for (size_t i = cone->faces.count; i-- > first_face;)
		faces[i + terms] = faces[i] + (faces[i] / 2 < carried ? 0 : 2 * plugs);
	cone->cells.count += plugs;
	cone->faces.count = narrow_index(cone->faces.count + terms, "faces");
	if (cone->sizes.count)
		insert_values(&cone->sizes, first_face, terms, 1);
	if (cone->labels.ends.count) /* the plugs' labels are empty */
		insert_values(&cone->labels.ends, carried, plugs, cone->labels.ends.at[carried - 1]);
}

static void set_face(struct cone *cone, uint32_t entry, Cell face, struct integer coef)
{
	cone->faces.at[entry] = 2 * face + coef.negative;
	if (coef.size != 1 && !cone->sizes.count)
		insert_values(&cone->sizes, 0, cone->faces.count, 1);
	if (coef.size != 1)
		cone->sizes.at[entry] = coef.size;
}

void chapter_insert_plugs(struct chapter *chapter, const struct live_bars *live, Field field)
{
	struct cone *cone = &chapter->cone;
	const Cell plugs = (Cell)live->bars.count;
	INVARIANT(!chapter->plugs.count);
	chapter->mixes_left_bars = live->mixes_left_bars;
	chapter->first_cycles.count = 0;
	for (size_t i = 0; i < live->first_cycles.count; i++)
		PUSH(chapter->first_cycles, live->first_cycles.at[i]);
	if (!plugs)
		return;
	uint32_t entry = cone->cells.at[chapter->carried].faces;
	make_room_in_time(chapter, plugs);
	make_room_among_cells(chapter, plugs, (uint32_t)live->cycles.count);
	RESIZE(chapter->plugs, plugs);
	for (Cell cell = chapter->carried; cell < chapter->carried + plugs; cell++) {
		const uint32_t plug = chapter_plug(chapter, cell);
		const struct live_bar *bar = &live->bars.at[plug];
		chapter->plugs.at[plug] = *bar;
		chapter->plugs.at[plug].birth.time = decimal_keep(&cone->clock.texts, bar->birth.time);
		cone->cells.at[cell] =
			(struct cell){cell + 1, chapter->carried + plugs + 1 + plug, entry, (Dim)(bar->dim + 1)};
		cone->top = (Dim)MAX(cone->top, cone->cells.at[cell].dim);
		for (uint32_t i = plug ? bar[-1].cycle_end : 0; i < bar->cycle_end; i++) {
			const struct term term = live->cycles.at[i];
			INVARIANT(term.index < chapter->carried && cone->cells.at[term.index].dim == bar->dim);
			set_face(cone, entry++, term.index, integer_of(term.coef, field));
		}
	}
}

void chapter_extend(struct chapter *chapter, const struct chapter *next, Indices *numbers)
{
	struct cone *cone = &chapter->cone;
	const struct cone *more = &next->cone;
	const Step shift = cone->clock.steps - next->opening;
	Cell taken = 0; /* of the next chapter's cells */
	INVARIANT(next->before == chapter_last_step(chapter));
	RESIZE(*numbers, more->cells.count);
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		if (cell_lasts(cone, cell)) {
			cone->cells.at[cell].out = shifted_out(more, taken, shift);
			numbers->at[taken++] = cell;
		}
	INVARIANT(taken == next->carried);
	for (taken += (Cell)next->plugs.count; taken < more->cells.count; taken++) {
		numbers->at[taken] = copy_cell(cone, more, taken, numbers->at, more->cells.at[taken].in + shift);
		cone->cells.at[numbers->at[taken]].out = shifted_out(more, taken, shift);
	}
	for (size_t i = 0; i < more->clock.ticks.count; i++)
		clock_append(&cone->clock, MAX(more->clock.ticks.at[i].first, next->opening + 1) + shift,
			     &more->clock.ticks.at[i].time);
	clock_close(&cone->clock, more->clock.steps + shift);
	chapter->ending = next->ending;
}

void chapter_free(struct chapter *chapter)
{
	cone_free(&chapter->cone);
	clock_free(&chapter->earlier);
	free(chapter->names.at);
	free(chapter->plugs.at);
	free(chapter->first_cycles.at);
	*chapter = (struct chapter){0};
}
