/* A table that holds a square matrix, with or without names on its rows and columns. See zigzag-table(5). */
#ifndef TABLE_SQUARE_TABLE_H
#define TABLE_SQUARE_TABLE_H

#include "common/text/byte_reader.h"
#include "common/text/name_table.h"
#include "formats/table/columns.h"

/* A zeroed one is empty. */
struct square_table {
	size_t size;
	Reals values;	    /* row by row, with the rows in the order of the columns; NaN for a missing one */
	struct names names; /* of the columns, as vertex labels; none if the table has none */
};

/* Replaces the matrix by that of a source that is open but unused, and closes the source. */
void square_table_read(struct square_table *matrix, const struct byte_reader *source, struct table_options *options);
void square_table_clear(struct square_table *matrix);
void square_table_free(struct square_table *matrix);

#endif
