/* The reduction at one cut, in one dimension, which finds the left bar that each crossing bar goes on as. See PIECES in
 * zigzag-method(7).
 *
 *              rows: | cells by OUT, and among them the | cells that | through | open deaths,   |
 *   columns          | closed deaths, earliest first    | last       | bars    | latest first   |
 *   boundaries       | a basis, from the cells one dimension up      |                          |
 *   left bars        | the first cycle, less the bar's own row; from the last row to the first  |
 *   crossing bars    | the cycle at the cut; by falling key          |                          |
 *
 * A column's pivot is its first row. The first two kinds end with a cell there, and a crossing bar with a left bar. */
#ifndef CONEJOIN_CUT_MATRIX_H
#define CONEJOIN_CUT_MATRIX_H

#include "common/topology/addition_log.h"
#include "filters/conejoin/piece_ends.h"

/* Rows and logged columns are *items*: cells, then the left bars, and then the crossing bars. The cell of a row is
 * known by its place among those that go, and that of a column by its place in the opening. */
static inline uint32_t left_bar_item(const struct piece_end *left, size_t bar)
{
	return (uint32_t)(left->cells + bar);
}

static inline uint32_t crossing_item(const struct piece_end *left, size_t crossing)
{
	return left_bar_item(left, left->bars.count + crossing);
}

struct cut_matrix {
	const struct piece_end *left;
	Field field;
	struct addition_log *log;	   /* or NULL */
	const struct opening_cells *cells; /* of the dimension */
	Indices items;			   /* of each row */
	uint32_t *rows;			   /* for each number of a cell */
	uint32_t *with_pivot;		   /* for each row, where the column with that pivot is in `lists`; or 0 */
	uint32_t *left_bars; /* for each row, the bar that a crossing bar with that pivot goes on as; or NONE */
	Indices lists;
	Words groups; /* of the dense columns */
	DenseAdder *add_dense;
	struct working_column working;
};

/* Sets up a matrix whose first four members are set, with all but the crossing bars. Returns false if the first cycles
 * cannot be right. */
bool cut_matrix_open(struct cut_matrix *matrix, Dim dim);

struct reduced_column {
	struct term pivot; /* a row */
	uint32_t left_bar; /* that it goes on as; NONE if the cycles cannot be right */
	Node node;
};

/* Adds the next crossing bar, with its cycle over the left end's cells. */
struct reduced_column cut_matrix_add(struct cut_matrix *matrix, size_t crossing, const struct term *cycle, size_t size);

/* Replaces `terms` by those of such a column, over items, in the order of the rows. */
void cut_matrix_terms(const struct cut_matrix *matrix, struct reduced_column column, Chain *terms);
void cut_matrix_close(struct cut_matrix *matrix);

#endif
