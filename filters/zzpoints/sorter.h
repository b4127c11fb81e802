/* Holds frames back until the input ends, and passes them on in order of time. */
#ifndef ZZPOINTS_SORTER_H
#define ZZPOINTS_SORTER_H

#include "filters/zzpoints/frame.h"

struct stage *sorter_new(struct stage *next);

/* If the frames so far came in order, passes them on, and holds no more from now on. */
void sorter_release(struct stage *stage);
bool sorter_holds(const struct stage *stage);

#endif
