/* An order of a bar's vertices round a ring in which its cycles cross themselves little. */
#ifndef ZZPLOT_RING_H
#define ZZPLOT_RING_H

#include "filters/zzplot/scene.h"

/* Names the vertices of the moments in `names`, and returns each one's point of the unit circle. */
struct spot *lay_out_ring(struct names *names, const struct result *const *moments, size_t count);

#endif
