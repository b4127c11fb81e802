#include "filters/conereduce/arrivals.h"

enum mark { HAS_COFACE = 1, WAITS = 2, IS_AWAITED = 4, IS_HIDDEN = 8 };

/* Whether the face is listed just once, with a coefficient that does not vanish. */
static ALWAYS_INLINE bool is_plain_face(const struct problem *problem, Cell cell, Cell face)
{
	const struct cone *cone = problem->cone;
	uint32_t times = 0;
	FOR_FACES (entry, cone, cell)
		times += cone_face(cone, entry) == face;
	for (uint32_t entry = cone->cells.at[cell].faces; cone->sizes.count && times == 1; entry++)
		if (cone_face(cone, entry) == face)
			return cone_face_coef(cone, entry, problem->field);
	return times == 1;
}

static void mark_apparent_pairs(const struct problem *problem, size_t dims, uint8_t *restrict marks)
{
	const struct cone *cone = problem->cone;
	for (Cell cell = 0; cell < cone->cells.count; cell++) {
		uint32_t youngest = 0; /* twice the face, plus 1 if it had a coface, even this one */
		if (cone->cells.at[cell].dim - 1U >= dims)
			continue;
		FOR_FACES (entry, cone, cell) {
			const Cell face = cone_face(cone, entry);
			youngest = MAX(youngest, 2 * face + (marks[face] & HAS_COFACE));
			marks[face] |= HAS_COFACE;
		}
		if (youngest & 1 || cone->cells.at[cell].faces == cone->cells.at[cell + 1].faces ||
		    (cone->sizes.count && !is_plain_face(problem, cell, youngest / 2)))
			continue;
		marks[youngest / 2] |= WAITS;
		marks[cell] = IS_AWAITED;
	}
}

/* Only cells below the last of the dimensions are in any vector. `last_cofaces` is zeroed, and is left so. */
static void mark_hidden_cells(const struct problem *problem, size_t dims, Cell *last_cofaces, uint8_t *marks)
{
	const struct cone *cone = problem->cone;
	const struct cell *cells = cone->cells.at;
	for (Cell cell = 0; cell < cone->cells.count; cell++) {
		if (cells[cell].dim + 1U >= dims)
			continue;
		FOR_FACES (entry, cone, cell) {
			Cell *last = &last_cofaces[cone_face(cone, entry)];
			*last = !*last || cells[*last].out < cells[cell].out ? cell : *last;
		}
	}
	for (Cell face = 0; face < cone->cells.count; face++) {
		const Cell last = last_cofaces[face];
		if (last && !(problem->last_cycles && cell_lasts(cone, last)) && is_plain_face(problem, last, face))
			marks[last] |= IS_HIDDEN;
		last_cofaces[face] = 0;
	}
}

static struct arrival arrival_of(Cell cell, const uint8_t *marks, Step step, Key least_key)
{
	return (struct arrival){cell & INT32_MAX, marks[cell] & IS_HIDDEN, step, least_key};
}

/* Lists the face that has waited for this cell, and returns the key of its cycle. */
static Key list_waiting_face(const struct cone *cone, Cell cell, const uint8_t *marks, Arrivals *faces)
{
	const struct cell *cells = cone->cells.at;
	Cell youngest = 0;
	Step least_out = NEVER;
	FOR_FACES (entry, cone, cell) {
		youngest = MAX(youngest, cone_face(cone, entry));
		least_out = MIN(least_out, cells[cone_face(cone, entry)].out);
	}
	faces->at[faces->count++] = arrival_of(youngest, marks, cells[cell].in, (Key)least_out);
	return -(Key)cells[youngest].in;
}

static void reserve_lists(const struct cone *cone, size_t dims, Arrivals *by_dim)
{
	size_t counts[DIM_LIMIT + 1] = {0};
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		counts[cone->cells.at[cell].dim]++;
	for (size_t dim = 0; dim < dims; dim++)
		RESERVE(by_dim[dim], counts[dim]);
}

void list_arrivals(const struct problem *problem, size_t dims, Arrivals *by_dim, uint32_t *slot_of)
{
	const struct cone *cone = problem->cone;
	uint8_t *marks = NEW(uint8_t, cone->cells.count);
	if (chains_are_free(problem))
		mark_apparent_pairs(problem, dims, marks);
	if (!problem->chains)
		mark_hidden_cells(problem, dims, slot_of, marks);
	reserve_lists(cone, dims, by_dim);
	for (Cell cell = 0; cell < cone->cells.count; cell++) {
		Arrivals *list = &by_dim[cone->cells.at[cell].dim];
		const Key least_key = marks[cell] & IS_AWAITED ? list_waiting_face(cone, cell, marks, list - 1) : 0;
		if (marks[cell] & IS_HIDDEN)
			slot_of[cell] = NONE;
		if (list < by_dim + dims && !(marks[cell] & WAITS))
			list->at[list->count++] = arrival_of(cell, marks, cone->cells.at[cell].in, least_key);
	}
	free(marks);
}
