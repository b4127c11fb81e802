/* Rows for bars, so that those that do not overlap share one. */
#ifndef ZZPLOT_PACKING_H
#define ZZPLOT_PACKING_H

#include "filters/zzplot/svg.h"

/* A zeroed packing is empty; free `at` when done. */
typedef ARRAY(struct packed_row {
	uint64_t taken[PAGE_WIDTH / 64 + 1]; /* a bit for each pixel */
}) Packing;

/* Takes the pixels from `left` to `right` in the first row where they are free, and returns that row.
 * Returns NONE if that would need more than `most_rows`. */
uint32_t packing_add(Packing *packing, double left, double right, size_t most_rows);

#endif
