/* The cells of a cycle or a tube in a table of zzslice, and the points at which they are drawn. */
#ifndef ZZPLOT_CYCLE_CELLS_H
#define ZZPLOT_CYCLE_CELLS_H

#include "formats/results/grid_label.h"
#include "formats/results/result_table.h"

struct point {
	double x, y;
};

/* Takes the next cell's label from the rest of a row's cycle, whose terms may lack their coefficients. */
struct span take_cell(const struct result *row, struct span *cycle);

/* A vertex at a time. */
struct corner {
	struct span vertex;
	struct decimal time;
};

/* A walk through a row's cells. Set the first five members, and zero the others. */
struct cell_walk {
	const struct results *results;
	const struct result *row;
	struct span rest;
	bool moving;		      /* vertices move, so a cell through an interval has corners at both of its ends */
	bool squares;		      /* labels may be zzcube's, which list a square's corners row by row */
	ARRAY(struct corner) corners; /* of the current cell, in order round it */
	struct arena texts;
};

/* After the last cell this returns false, and frees the walk. */
bool cell_walk_next(struct cell_walk *walk);

/* The corner X_Y of a pixel. */
bool parse_pixel_corner(struct span vertex, struct point *point);

/* Whether each cell is one of zzcube's, in a grid of so many axes. */
bool has_grid_cells(const struct result *row, unsigned axes);

#endif
