/* A bar as a row, in each format of zzbars. */
#ifndef ZZBARS_BAR_ROWS_H
#define ZZBARS_BAR_ROWS_H

#include "common/command/selection.h"
#include "common/command/space.h"
#include "formats/results/bar_columns.h"

enum output_format { AS_TSV, AS_JSONL, AS_FZZ, AS_GUDHI, AS_EXTENDED };

struct bar_rows {
	int format;
	struct row_style style;
	const struct scale *scale;  /* NULL unless it is the first column */
	LongStep steps;		    /* of the whole zigzag; known before a bar that never dies */
	struct history_space space; /* if it is given, only bars that give a class have rows */
	const struct selection
		*clip; /* if not NULL, a death is printed as the time up to which this measures the bar */
};

void put_bar_row(Text *text, const struct bar_rows *rows, const struct timed_bar *bar);

/* Writes bars that are sorted by birth, dimension by dimension, and in the extended format diagram by diagram. */
void write_bar_rows(const struct bar_rows *rows, const struct clock *clock, Bars *bars, unsigned threads);

#endif
