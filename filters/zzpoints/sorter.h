/* Holds frames back until the input ends, or as long as --late asks, and passes them on in order of time. */
#ifndef ZZPOINTS_SORTER_H
#define ZZPOINTS_SORTER_H

#include "common/time/late_rows.h"
#include "filters/zzpoints/stage.h"

struct stage *sorter_new(struct late_rows *late, struct stage *next);

/* If the frames so far came in order, passes them on, and from now on holds only those that a late one may precede, and
 * refuses one that is too late. */
void sorter_release(struct stage *stage);
bool sorter_holds(const struct stage *stage);

#endif
