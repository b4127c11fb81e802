/* A piece that is read for the chains of the bars at its ends. Few of its cells are needed, so their records are only
 * put aside, and each is parsed when a chain asks for it. It then has its name in the joined history. */
#ifndef CONEJOIN_PIECE_CELLS_H
#define CONEJOIN_PIECE_CELLS_H

#include "filters/conejoin/renaming.h"

/* A zeroed one is ready to be opened, again and again. */
struct piece_cells {
	const struct piece_file *file;
	struct stream *in;
	struct renaming renaming;
	struct cell_store store; /* it has a cell again for each chapter that gives it */

	Text records; /* of this chapter, or of the left end */
	ARRAY(struct cell_record {
		LongStep name;
		size_t start, line;
		Cell cell; /* in the store, or NONE */
	}) places;
	struct hash_table by_name; /* of the first `count` of those; it is filled only if a chain is read */
	bool at_left_end;
	struct stream parser; /* of one of those */
	ARRAY(struct found_face {
		Cell cell;
		struct integer coef;
	}) faces; /* of the cells that are being parsed */
};

/* Empties the store, and opens the piece. */
void piece_cells_open(struct piece_cells *cells, const struct join *join, size_t piece);

/* Goes on to the chapter at this line. */
void piece_cells_enter(struct piece_cells *cells, size_t line);

/* Moves to the chapter's next `p` record, and takes its ends. False if there is none. */
bool piece_cells_next_bar(struct piece_cells *cells, struct timed_bar *bar);

/* Goes on to the cells of the left end, whose names are their numbers, from 1. */
void piece_cells_reach_left_end(struct piece_cells *cells);

/* The cell of the store that has this name in the piece, and this dimension unless that is negative. */
Cell piece_cell(struct piece_cells *cells, LongStep name, int dim);

/* Replaces `terms` by those of the current bar. */
void piece_cells_take_terms(struct piece_cells *cells, const struct timed_bar *bar, Chain *terms);

void piece_cells_close(struct piece_cells *cells);
void piece_cells_free(struct piece_cells *cells);

#endif
