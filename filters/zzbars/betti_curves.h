/* The number of bars alive, as it changes with time. */
#ifndef ZZBARS_BETTI_CURVES_H
#define ZZBARS_BETTI_CURVES_H

#include "formats/results/bar_columns.h"

/* A row for each time at which the number of live bars of a dimension changes. */
void write_betti_curves(struct row_style style, const struct clock *clock, const Bars *bars);

#endif
