/* A small complex with the bars of the cubical one. A picture has a vertex for each object, and for each hole a loop:
 * an edge with no boundary. The complex moves from a frame to the join, and from there to the next frame, through the
 * mapping cylinder of each inclusion. */
#ifndef ZZCUBE_REGION_COMPLEX_H
#define ZZCUBE_REGION_COMPLEX_H

#include "common/frames/transition.h"
#include "filters/zzcube/cone_output.h"
#include "filters/zzcube/frames.h"
#include "filters/zzcube/region_table.h"

struct region_complex;

/* `table` may be NULL. */
struct region_complex *region_complex_open(int connectivity, struct transition *transition, struct cone_output *out,
					   struct region_table *table);
void region_complex_move(struct region_complex *moving, const struct frame *frame);
void region_complex_close(struct region_complex *moving);

#endif
