/* The labels of zzcube's cells, which list their corners as X_Y or X_Y_Z. */
#ifndef RESULTS_GRID_LABEL_H
#define RESULTS_GRID_LABEL_H

#include "common/text/span.h"

enum { MOST_GRID_CORNERS = 8 };

struct grid_cell {
	unsigned axes, count;
	uint32_t corners[MOST_GRID_CORNERS][3]; /* 0 along an axis that the grid lacks */
	bool on_seam;				/* of --wrap; the corners across it are put one past the last */
};

/* False unless the label lists corners that are next to each other. */
bool grid_cell_parse(struct span label, struct grid_cell *cell);

#endif
