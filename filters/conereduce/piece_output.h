/* What a piece has beside its chosen bars: the complexes at its two ends, and the bars that touch them. See
 * zigzag-piece(5). All but the cells and chains is held, and written at the end. */
#ifndef CONEREDUCE_PIECE_OUTPUT_H
#define CONEREDUCE_PIECE_OUTPUT_H

#include "filters/conereduce/end_complex.h"
#include "filters/conereduce/history.h"
#include "filters/conereduce/opening_matrix.h"
#include "filters/conereduce/reduction.h"

/* A zeroed one is at the start. */
struct piece_output {
	bool opened;
	struct end_complex opening, closing; /* over the cells of the first chapter, and of the last */
	struct opening_matrix matrix;
	Text left_records, right_records, cycles; /* from `a` on, from `b` on, and `l` and `r` */
};

/* For each chapter, before any of its bars is written. */
void piece_take_cells(struct piece_output *piece, const struct bar_choice *choice);

/* For the chapter's left bars that die, and its right bars. The reduction has prepared their chains, if it has any. */
void piece_take_bars(struct piece_output *piece, const struct reduction *reduction, const struct history *history,
		     Bars *bars);

/* Gives a note if the cycles are very long beside the steps. */
void piece_write_ends(struct piece_output *piece, Field field, LongStep steps, const char *file);
void piece_output_free(struct piece_output *piece);

#endif
