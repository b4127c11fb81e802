#include "formats/results/grid_label.h"

enum { COORDINATE_MOST = 1 << 20 };

/* Returns its axes, or 0. */
static unsigned parse_corner(struct span vertex, uint32_t *corner)
{
	unsigned axes = 0;
	if (!vertex.length || vertex.at[vertex.length - 1] == '_')
		return 0;
	for (uint64_t number = 0; vertex.length; corner[axes++] = (uint32_t)number)
		if (axes == 3 || !span_to_count(span_cut(&vertex, '_'), COORDINATE_MOST, &number))
			return 0;
	return axes > 1 ? axes : 0;
}

/* The first corner of a box is its lowest and the last its highest, except across a seam. */
static void cross_seams(struct grid_cell *cell)
{
	const uint32_t *first = cell->corners[0], *last = cell->corners[cell->count - 1];
	unsigned box_count = 1;
	for (unsigned axis = 0; axis < cell->axes; axis++)
		box_count <<= first[axis] != last[axis];
	for (unsigned axis = 0; box_count == cell->count && axis < cell->axes; axis++)
		for (unsigned i = 1; i < cell->count; i++)
			if (first[axis] && !cell->corners[i][axis]) {
				cell->corners[i][axis] = first[axis] + 1;
				cell->on_seam = true;
			}
}

bool grid_cell_parse(struct span label, struct grid_cell *cell)
{
	*cell = (struct grid_cell){0};
	do {
		const unsigned axes = cell->count < MOST_GRID_CORNERS
					      ? parse_corner(span_cut(&label, ','), cell->corners[cell->count])
					      : 0;
		if (!axes || (cell->count++ && axes != cell->axes))
			return false;
		cell->axes = axes;
	} while (label.length);
	cross_seams(cell);
	for (unsigned i = 0; i < cell->count * 3; i++)
		if (cell->corners[i / 3][i % 3] + 1 - cell->corners[0][i % 3] > 2)
			return false;
	return true;
}
