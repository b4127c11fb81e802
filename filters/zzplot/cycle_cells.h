/* The cells of a cycle in a table of zzslice, and the points at which they are drawn. */
#ifndef ZZPLOT_CYCLE_CELLS_H
#define ZZPLOT_CYCLE_CELLS_H

#include "common/text/span.h"

struct point {
	double x, y;
};

/* Takes the next cell's label from a row's cycle, whose terms may lack their coefficients. */
struct span take_cell(struct span *cycle);

#endif
