/* The pictures of a barcode. Each has a panel for each dimension, and says what it leaves out. */
#ifndef ZZPLOT_CHARTS_H
#define ZZPLOT_CHARTS_H

#include "filters/zzplot/axis.h"

void draw_barcode(const struct plot *plot);
void draw_diagram(const struct plot *plot);

/* From a table of Betti numbers, or of bars. */
void draw_betti(const struct plot *plot);

#endif
