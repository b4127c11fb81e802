/* The selection, applied to a table of bars or cycles. */
#ifndef ZZPLOT_SELECT_ROWS_H
#define ZZPLOT_SELECT_ROWS_H

#include "common/command/ranking.h"
#include "formats/results/result_table.h"

/* Keeps the rows of the selected bars. Each scale is selected by itself. */
void select_rows(struct results *results, struct selection *selection);

#endif
