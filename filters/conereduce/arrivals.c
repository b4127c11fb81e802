#include "filters/conereduce/arrivals.h"

enum mark { HAS_COFACE = 1, WAITS = 2, IS_AWAITED = 4 };

/* The youngest face, if its coefficient does not vanish and it is listed only once; otherwise NONE. */
static ALWAYS_INLINE Cell youngest_face(const struct cone *cone, Cell cell, Field field)
{
	Cell youngest = 0;
	uint32_t times = 0;
	FOR_FACES (entry, cone, cell)
		youngest = MAX(youngest, cone_face(cone, entry));
	FOR_FACES (entry, cone, cell)
		times += cone_face(cone, entry) != youngest ? 0 : cone_face_size(cone, entry) % field ? 1 : 2;
	return times == 1 ? youngest : NONE;
}

static void mark_apparent_pairs(const struct cone *cone, Field field, size_t dims, uint8_t *marks)
{
	for (Cell cell = 0; cell < cone->cells.count; cell++) {
		if (cone->cells.at[cell].dim > dims)
			continue;
		Cell youngest = 0;
		FOR_FACES (entry, cone, cell)
			youngest = MAX(youngest, cone_face(cone, entry));
		if (!(marks[youngest] & HAS_COFACE) && youngest_face(cone, cell, field) != NONE) {
			marks[youngest] |= WAITS;
			marks[cell] = IS_AWAITED;
		}
		FOR_FACES (entry, cone, cell)
			marks[cone_face(cone, entry)] |= HAS_COFACE;
	}
}

/* Lists the face that has waited for this cell, and returns the key of its cycle. */
static Key list_waiting_face(const struct cone *cone, Cell cell, Arrivals *faces)
{
	const struct cell *cells = cone->cells.at;
	Cell youngest = 0;
	Step least_out = NEVER;
	FOR_FACES (entry, cone, cell) {
		youngest = MAX(youngest, cone_face(cone, entry));
		least_out = MIN(least_out, cells[cone_face(cone, entry)].out);
	}
	APPEND(*faces, (struct arrival){youngest, cells[cell].in, (Key)least_out});
	return -(Key)cells[youngest].in;
}

void list_arrivals(const struct cone *cone, Field field, size_t dims, Arrivals *by_dim)
{
	uint8_t *marks = NEW(uint8_t, cone->cells.count);
	if (field)
		mark_apparent_pairs(cone, field, dims, marks);
	for (Cell cell = 0; cell < cone->cells.count; cell++) {
		const Dim dim = cone->cells.at[cell].dim;
		const Key least_key = marks[cell] & IS_AWAITED ? list_waiting_face(cone, cell, &by_dim[dim - 1]) : 0;
		if (dim < dims && !(marks[cell] & WAITS))
			APPEND(by_dim[dim], (struct arrival){cell, cone->cells.at[cell].in, least_key});
	}
	free(marks);
}
