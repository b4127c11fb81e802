/* The `p` records of a version 1 stream, whose cells have been passed on: zigzag-reduced(5). */
#ifndef CONEREDUCE_WHOLE_OUTPUT_H
#define CONEREDUCE_WHOLE_OUTPUT_H

#include "filters/conereduce/reduction.h"

/* The reduction is of a whole history, and has prepared the bars' chains if it has any. */
void write_whole_bars(const struct reduction *reduction, const Bars *bars);

#endif
