/* The pictures of a barcode. Each has a panel for each dimension, and says what it leaves out. */
#ifndef ZZPLOT_CHARTS_H
#define ZZPLOT_CHARTS_H

#include "filters/zzplot/axis.h"

void draw_barcode(const struct plot *plot);
void draw_diagram(const struct plot *plot);

/* From a table of Betti numbers, or of bars. */
void draw_betti(const struct plot *plot);

/* ---- their parts ---- */

size_t count_panels(const struct results *results);

/* Leaves a group open, and the text for what the panel has to say. */
void open_panel(Dim dim, double x, double y);
void draw_frame(double x, double y, double width, double height);
void finish_page(const struct plot *plot, double y, const char *label);

typedef ARRAY(struct betti_change { uint32_t time, betti; }) BettiChanges;

/* The times at which the number of bars alive changes, each with the new number. Free `at` when done. */
BettiChanges list_counts(const struct results *results, const struct result *rows, size_t count);

#endif
