/* A piece that is read for the chains of the bars at its ends. Few of its cells may be needed, so their records are
 * only put aside, and chains are over the places of those. A record is parsed if its cell is kept for the output. */
#ifndef CONEJOIN_PIECE_CELLS_H
#define CONEJOIN_PIECE_CELLS_H

#include "filters/conejoin/renaming.h"

/* A zeroed one is ready to be opened, again and again, for earlier and earlier pieces. */
struct piece_cells {
	const struct piece_file *file;
	struct stream *in;
	struct renaming renaming;

	Text records;
	ARRAY(struct cell_record {
		LongStep own_name, name; /* in the piece, and in the joined history */
		size_t start, line;
		Cell kept; /* or NONE */
		Dim dim;
	}) places;
	Indices in_opening;	       /* for each step of the opening, the place of its cell, or NONE */
	struct hash_table by_own_name; /* of the other places */
	struct stream parser;	       /* of one record */
	Words faces;		       /* of the cells that are being kept */

	struct kept_cells *kept;
	ARRAY(struct shared_cell {
		LongStep name;
		Cell kept;
	}) shared;		   /* the kept cells that an earlier piece may have too */
	struct hash_table by_name; /* of those that later pieces have kept */
};

/* Forgets the last piece's cells. */
void piece_cells_open(struct piece_cells *cells, struct join *join, size_t piece);

/* Right after that: reads the cells of the opening whose places in it are marked, and their faces, which it marks. */
void piece_cells_read_opening(struct piece_cells *cells, bool *wanted);

/* Moves to the chapter's next `p` record, and takes its ends. False if there is none. */
bool piece_cells_next_bar(struct piece_cells *cells, struct timed_bar *bar);

/* The place of the cell that has this name in the piece, and this dimension unless that is negative. */
Cell piece_cell(struct piece_cells *cells, LongStep own_name, int dim);

/* Replaces `terms` by those of the current bar. */
void piece_cells_take_terms(struct piece_cells *cells, const struct timed_bar *bar, Chain *terms);

/* Appends minus the boundary of a term. */
void piece_cells_take_off_boundary(struct piece_cells *cells, struct term term, Chain *terms);

/* Puts a cell and its faces among the join's kept cells, unless it is there, and returns its place among them. */
Cell piece_cells_keep(struct piece_cells *cells, Cell cell);

void piece_cells_close(struct piece_cells *cells);
void piece_cells_free(struct piece_cells *cells);

#endif
