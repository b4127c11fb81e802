/* Gives the cells of a piece the names and times that they have in the joined history. */
#ifndef CONEJOIN_RENAMING_H
#define CONEJOIN_RENAMING_H

#include "filters/conejoin/join.h"

/* A zeroed one is ready to be set, again and again. */
struct renaming {
	const struct pieces *pieces;
	const struct piece_file *file;
	struct insertions older; /* of the cells at the start of the piece, in the joined history */
	Indices opening_steps;	 /* and in the piece */
	struct step_index by_opening_step;
};

void renaming_set(struct renaming *renaming, const struct join *join, size_t piece);
void renaming_free(struct renaming *renaming);

/* An insertion whose time is only text, which is empty in a history without times. */
struct named_cell {
	LongStep name;
	struct span time;
};

/* These take from the stream's `rest`, and fail on it. */

/* The cell at the start that has this number, from 0. */
struct named_cell renamed_older_cell(const struct renaming *renaming, const struct stream *in, uint32_t number);

/* The IN of a `c` record. */
struct named_cell take_renamed_insertion(struct renaming *renaming, struct stream *in);

/* A term as it is, with the piece's own name. */
LongStep take_own_term(struct stream *in, struct integer *coef);
LongStep take_renamed_term(struct renaming *renaming, struct stream *in, struct integer *coef);

#endif
