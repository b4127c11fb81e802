/* The parts that all pictures share. They are put on the output, and held there until the end. */
#ifndef ZZPLOT_SVG_H
#define ZZPLOT_SVG_H

#include "common/text/output.h"
#include "formats/results/result_table.h"

#define SVG(...) put_format(&output, __VA_ARGS__)

enum { PAGE_WIDTH = 900, MARGIN = 24 };

/* The picture's height is known only at its end, so its opening is put in front then. The label says what
 * kind of picture it is. The title is any text to put above it, or NULL. */
void svg_finish(double width, double height, const char *label, const char *title);

/* `anchor` is start, middle or end. The text must need no escaping. */
void svg_text(double x, double y, const char *class_name, const char *anchor, const char *text);

/* A bar from x0 to x1. A closed end is a dot, an open one a ring, and no end an arrow. */
void svg_bar(const struct results *results, const struct result *bar, double x0, double x1, double y, double radius);

/* The bar's name, dimension, type and times, as text. */
void svg_describe(const struct results *results, const struct result *bar);

/* The symbol of a type in a diagram. */
void svg_symbol(double x, double y, unsigned type);
void svg_define_symbols(void);

/* The four types and the arrow, as bars or as a diagram's symbols. Returns the y below it. */
double svg_legend(double y, bool symbols);

#endif
