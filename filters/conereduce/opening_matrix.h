/* The `d` and `k` records of a piece, which are the rows and the first columns of the join's matrix at its start. The
 * join is serial, so the piece puts them in order, and leaves out the boundaries that would be reduced to nothing. */
#ifndef CONEREDUCE_OPENING_MATRIX_H
#define CONEREDUCE_OPENING_MATRIX_H

#include "common/topology/cone.h"

struct opening_matrix {
	struct cone cone; /* the opening, without steps or labels */
	Words outs;	  /* for each of its cells, the step that deletes it, which the owner sets */
	Words deaths;	  /* of the left bars that die, which the owner adds */
	uint64_t dims;	  /* the chosen ones */
};

/* Copies so many of a cone's first cells to a zeroed matrix. None is deleted yet. */
void opening_matrix_init(struct opening_matrix *matrix, const struct cone *cone, Cell count, uint64_t dims);

/* `numbers` has those of the cells of the chosen dimensions. */
void put_opening_matrix(Text *text, struct opening_matrix *matrix, const uint32_t *numbers, Field field);
void opening_matrix_free(struct opening_matrix *matrix);

#endif
