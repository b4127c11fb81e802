/* Time against scale, coloured by the number of bars alive and by the length of the longest. */
#ifndef ZZPLOT_SCAN_H
#define ZZPLOT_SCAN_H

#include "common/command/selection.h"
#include "filters/zzplot/axis.h"

/* Reads into zeroed results. The selection then has its `until`, which is one of their times unless they have none. */
void scan_read(struct results *results, const char *path, struct selection *selection);

void draw_scan(const struct plot *plot, const struct decimal *until);

#endif
