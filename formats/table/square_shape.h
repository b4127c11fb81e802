/* Finds the rows and the names of a table that holds a square matrix. See zigzag-table(5). */
#ifndef TABLE_SQUARE_SHAPE_H
#define TABLE_SQUARE_SHAPE_H

#include "formats/table/reader.h"

struct square_shape {
	Indices lines; /* in the sample: the header, if there is one, and then the rows; for the caller to free */
	size_t size;
	bool header, row_names;
	bool corner, blank_corner; /* the header has a field above the rows' names, and it is empty */
	bool trailing;		   /* every line ends in a separator too many */
};

/* For a table whose lines are all in the sample. Refuses it if it is not square. */
struct square_shape square_shape_detect(struct table_reader *table);

#endif
