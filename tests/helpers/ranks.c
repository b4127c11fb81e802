/* ranks REF [APEX]: tests a whole apex stream by linear algebra at every step. The cycles must be a
 * basis of homology, and each step must take each of them to the next. It reads no `v` record and
 * knows no local rule. For small inputs only. */
#include "common/text/output.h"
#include "formats/streams/reference.h"
#include "tests/helpers/words.h"

/* Dense vectors over the cells, in echelon form, and the one being made. */
struct space {
	const struct reference *reference;
	Field field;
	size_t size, rank;
	Coef *rows, *vector;
};

typedef ARRAY(struct apex_bar) ApexBars;

static void add_boundary(const struct space *space, Coef *vector, Cell cell, Coef coef)
{
	const struct cone *cone = &space->reference->cone;
	FOR_FACES (entry, cone, cell) {
		Coef *target = &vector[cone_face(cone, entry)];
		*target = field_add(space->field, *target,
				    field_multiply(space->field, coef, cone_face_coef(cone, entry, space->field)));
	}
}

/* Moves the vector into the span. Returns whether that grew. */
static bool extend(struct space *space)
{
	Coef *vector = space->vector;
	for (size_t i = 0; i < space->size; i++) {
		Coef *row = space->rows + i * space->size;
		if (vector[i] && !row[i]) {
			memcpy(row, vector, space->size * sizeof *row);
			memset(vector, 0, space->size * sizeof *row);
			space->rank++;
			return true;
		}
		const Coef factor =
			vector[i] ? field_negate(space->field, field_multiply(space->field, vector[i],
									      field_invert(space->field, row[i])))
				  : 0;
		for (size_t j = i; factor && j < space->size; j++)
			vector[j] = field_add(space->field, vector[j], field_multiply(space->field, factor, row[j]));
	}
	return false;
}

/* Spans the boundaries of the cells that are in K(first) or K(last), and returns their number. */
static size_t span_boundaries(struct space *space, Step first, Step last)
{
	size_t count = 0;
	memset(space->rows, 0, space->size * space->size * sizeof *space->rows);
	space->rank = 0;
	for (Cell cell = 0; cell < space->size; cell++)
		if (space->reference->cone.cells.at[cell].in <= last &&
		    space->reference->cone.cells.at[cell].out > first) {
			add_boundary(space, space->vector, cell, 1);
			extend(space);
			count++;
		}
	return count;
}

static void add_cycle(struct space *space, const struct apex_bar *bar, Step step, Coef sign)
{
	for (size_t r = 0; r < bar->horizontal.count; r++) {
		const struct apex_record *record = &bar->horizontal.at[r];
		for (uint32_t i = record->first; record->from <= step && step < record->to && i < record->end; i++) {
			const Cell cell = reference_find(space->reference, apex_label(bar, i), step);
			if (cell == NONE || space->reference->cone.cells.at[cell].out <= step ||
			    space->reference->cone.cells.at[cell].dim != bar->bar.dim)
				fail("bar %u: step %u: a cell is absent, or of another dimension", bar->bar.birth,
				     step);
			space->vector[cell] = field_add(space->field, space->vector[cell],
							field_multiply(space->field, sign, bar->terms.at[i].coef));
		}
	}
}

static bool is_cycle(const struct space *space)
{
	Coef *boundary = NEW(Coef, space->size), any = 0;
	for (Cell cell = 0; cell < space->size; cell++)
		add_boundary(space, boundary, cell, space->vector[cell]);
	for (size_t i = 0; i < space->size; i++)
		any |= boundary[i];
	free(boundary);
	return !any;
}

static void check_basis(struct space *space, const ApexBars *bars, Step step)
{
	const size_t cells = span_boundaries(space, step, step), boundaries = space->rank;
	for (size_t i = 0; i < bars->count; i++) {
		add_cycle(space, &bars->at[i], step, 1);
		if (bars->at[i].bar.birth <= step && step < bars->at[i].bar.death &&
		    !(is_cycle(space) && extend(space)))
			fail("bar %u: step %u: not a new class", bars->at[i].bar.birth, step);
	}
	if (space->rank != cells - boundaries)
		fail("step %u: the cycles span too little", step);
}

/* In the larger of the step's two complexes, a cycle and the one before it are homologous. */
static void check_maps(struct space *space, const ApexBars *bars, Step step)
{
	const bool inserts = cone_inserts(&space->reference->cone, step);
	span_boundaries(space, step - 1, step);
	for (size_t i = 0; i < bars->count; i++) {
		if (step == (inserts ? bars->at[i].bar.birth : bars->at[i].bar.death))
			continue;
		add_cycle(space, &bars->at[i], step, 1);
		add_cycle(space, &bars->at[i], step - 1, space->field - 1);
		if (extend(space))
			fail("bar %u: step %u: the cycle does not map to the next", bars->at[i].bar.birth, step);
	}
}

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("ranks", "REF [APEX]", 1, 2, argc, argv);
	struct selection everything = {0};
	struct reference reference;
	struct apex_reader reader;
	ApexBars bars = {0};
	reference_read(&reference, words.at[0], 1);
	reference_index(&reference);
	apex_open(&reader, NULL, operands_after(words, 1), &everything);
	do
		APPEND(bars, (struct apex_bar){0});
	while (apex_next(&reader, &bars.at[bars.count - 1]));
	for (size_t i = 0; reader.header.chapters.stream && i + 1 < bars.count; i++)
		reference_place_bar(&reference, &bars.at[i]);
	const size_t size = reference.cone.cells.count;
	struct space space = {&reference, reader.header.field, size, 0, NEW(Coef, size * size), NEW(Coef, size)};
	for (Step step = 1; step <= reference.cone.clock.steps; step++) {
		check_basis(&space, &(ApexBars){bars.at, bars.count - 1, 0}, step);
		check_maps(&space, &(ApexBars){bars.at, bars.count - 1, 0}, step);
	}
	while (bars.count)
		apex_bar_free(&bars.at[--bars.count]);
	free(bars.at);
	free(space.rows);
	free(space.vector);
	apex_close(&reader);
	reference_free(&reference);
	return output_finish();
}
