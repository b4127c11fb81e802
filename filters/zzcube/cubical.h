/* The cubical complex of a run of pictures or volumes. Here a voxel is called a pixel too.
 *
 * Cells lie on a grid of twice the frame's size, with pixel (x, y) at (2x+1, 2y+1). If pixels that share a corner are
 * connected, a pixel is a closed square, and a cell extends along each axis on which its coordinate is odd. If they
 * must share a side, the complex is the dual one: a pixel is a vertex, a cell extends along each axis on which its
 * coordinate is even, and a cell is present whenever all its faces are. Along an axis that wraps, the last
 * place of the grid is not used: the first stands for it. */
#ifndef ZZCUBE_CUBICAL_H
#define ZZCUBE_CUBICAL_H

#include "common/frames/transition.h"
#include "filters/zzcube/cone_output.h"
#include "filters/zzcube/frames.h"

struct cubical;

/* For frames of the size of this one. `wrapped` has a bit for each axis that wraps, and has at least 2 pixels. */
struct cubical *cubical_open(const struct frame *first, bool dual, unsigned wrapped, struct transition *transition,
			     struct cone_output *out);
void cubical_move(struct cubical *cubical, const struct frame *frame);
void cubical_close(struct cubical *cubical);

#endif
