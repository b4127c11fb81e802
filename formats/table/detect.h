/* Finds a table's separator, title and header from its opening lines. See zigzag-table(5). */
#ifndef TABLE_DETECT_H
#define TABLE_DETECT_H

#include "formats/table/sample.h"

/* Fits a copy of a layout to a table's opening lines. Returns the index of the first one that is past
 * the title and the header. */
size_t layout_detect(struct column_layout *layout, const struct sample *sample, enum header_choice header,
		     const char *file);

#endif
