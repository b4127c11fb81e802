/* Finds the header and the roles of a long table, whose separator is known. See zigzag-table(5). */
#ifndef TABLE_DETECT_H
#define TABLE_DETECT_H

#include "formats/table/sample.h"

/* Fits the layout to the table, and tells the user of each guess. Returns the index of the first line of data. If the
 * layout then has a header's width, that row is left split. An open layout is closed. */
size_t layout_detect(struct detection *detection);

#endif
