#include "common/topology/cone.h"

void cone_set_size(struct cone *cone, size_t entry, uint32_t size)
{
	while (cone->sizes.count < entry)
		PUSH(cone->sizes, 1);
	PUSH(cone->sizes, size);
}

static void claim_step(struct cone *cone, Step step, Cell cell, struct place place)
{
	const Cell other = cone->cell_at.at[step];
	if (other != NONE)
		fail_at(place, "step %u belongs to both cell %u and cell %u", step, cone->cells.at[other].in,
			cone->cells.at[cell].in);
	cone->cell_at.at[step] = cell;
}

void cone_index_steps(struct cone *cone, struct place place)
{
	struct cell *cells = cone->cells.at;
	const size_t count = cone->cells.count;
	size_t used = count;
	for (size_t i = 0; i < count; i++)
		used += cells[i].out <= cone->clock.steps;
	clock_check_steps(&cone->clock, used, place);
	RESIZE(cone->cell_at, 2 * count + 1);
	memset(cone->cell_at.at, 0xff, cone->cell_at.count * sizeof *cone->cell_at.at);
	Step after = cone->clock.steps;
	for (Cell cell = (Cell)count; cell--;) {
		if (cells[cell].out > cone->clock.steps)
			cells[cell].out = ++after;
		claim_step(cone, cells[cell].in, cell, place);
		claim_step(cone, cells[cell].out, cell, place);
	}
}

void cone_clear(struct cone *cone)
{
	clock_clear(&cone->clock);
	cone->top = 0;
	cone->cells.count = cone->faces.count = cone->sizes.count = cone->cell_at.count = 0;
	cone->labels.text.count = cone->labels.ends.count = 0;
}

void cone_free(struct cone *cone)
{
	clock_free(&cone->clock);
	free(cone->cells.at);
	free(cone->faces.at);
	free(cone->sizes.at);
	strings_free(&cone->labels);
	free(cone->cell_at.at);
}

void cone_add_boundary(const struct cone *cone, struct sum *sum, Cell cell, Coef coef)
{
	FOR_FACES (entry, cone, cell)
		sum_add(sum, cone_face(cone, entry),
			field_multiply(sum->field, coef, cone_face_coef(cone, entry, sum->field)));
}

Column chain_last_column(const struct cone *cone, const struct term *terms, size_t count)
{
	Column last = NONE;
	uint32_t last_rank = 0;
	for (size_t i = 0; i < count; i++) {
		const uint32_t rank = column_rank(cone, terms[i].index);
		if (rank >= last_rank) {
			last = terms[i].index;
			last_rank = rank;
		}
	}
	return last;
}

/* The boundary of the cone over a cell is the cell, less the cone over its boundary. */
void cone_add_column_boundary(const struct cone *cone, struct sum *sum, Column column, Coef coef)
{
	const Cell cell = column_cell(column);
	if (is_cone(column)) {
		sum_add(sum, base_column(cell), coef);
		coef = field_negate(sum->field, coef);
	}
	FOR_FACES (entry, cone, cell)
		sum_add(sum, 2 * cone_face(cone, entry) + is_cone(column),
			field_multiply(sum->field, coef, cone_face_coef(cone, entry, sum->field)));
}
