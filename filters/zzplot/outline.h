/* The outlines of a picture's objects and holes, as the data of SVG paths. */
#ifndef ZZPLOT_OUTLINE_H
#define ZZPLOT_OUTLINE_H

#include "common/frames/regions.h"
#include "filters/zzplot/cycle_cells.h"

struct outline {
	Text path;
	struct point low, high; /* the corners of its box, which must start at some point of it */
};

/* Adds to `outlines[n]` for each region n for which that is not NULL. */
void trace_outlines(const struct regions *regions, uint32_t width, uint32_t height, struct outline *const *outlines);

#endif
