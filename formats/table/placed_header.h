/* The title and the header of a table whose roles go by the places of its columns. */
#ifndef TABLE_PLACED_HEADER_H
#define TABLE_PLACED_HEADER_H

#include "formats/table/sample.h"

/* Returns the index of the first line past them. If the layout then has a header's width, that row is left split. */
size_t pass_placed_header(struct detection *detection);

#endif
