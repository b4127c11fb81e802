/* The number of bars alive, as it changes with time. */
#ifndef ZZBARS_BETTI_CURVES_H
#define ZZBARS_BETTI_CURVES_H

#include "filters/zzbars/bar_rows.h"

/* A row for each time at which the number of live bars of a dimension changes. */
void write_betti_curves(const struct bar_rows *rows, const struct clock *clock, const Bars *bars);

#endif
