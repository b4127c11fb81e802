/* A bar as a row, in each format of zzbars. */
#ifndef ZZBARS_BAR_ROWS_H
#define ZZBARS_BAR_ROWS_H

#include "common/command/space.h"
#include "formats/results/bar_columns.h"

enum output_format { AS_TSV, AS_JSONL, AS_FZZ, AS_GUDHI, AS_EXTENDED };

struct bar_rows {
	int format;
	struct row_style style;
	LongStep steps;		    /* of the whole zigzag; known before a bar that never dies */
	struct history_space space; /* if it is given, only bars that give a class have rows */
};

/* The line of the columns' names, in the formats that have one. */
void put_bar_heading(Text *text, const struct bar_rows *rows);
void put_bar_row(Text *text, const struct bar_rows *rows, const struct timed_bar *bar);

/* Writes bars that are sorted by birth, dimension by dimension, and in the extended format diagram by diagram. */
void write_bar_rows(const struct bar_rows *rows, const struct clock *clock, Bars *bars, unsigned threads);

#endif
