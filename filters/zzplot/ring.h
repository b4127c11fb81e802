/* An order of a bar's vertices round a ring in which its cycles cross themselves little. */
#ifndef ZZPLOT_RING_H
#define ZZPLOT_RING_H

#include "common/text/name_table.h"
#include "filters/zzplot/cycle_cells.h"
#include "formats/results/result_table.h"

/* Names the vertices of the moments in `names`, and returns each one's point of the unit circle. */
struct point *lay_out_ring(struct names *names, const struct result *const *moments, size_t count);

#endif
