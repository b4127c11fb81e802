/* The one choice of a table's separator, whatever its shape. */
#ifndef TABLE_SEPARATOR_H
#define TABLE_SEPARATOR_H

#include "formats/table/sample.h"

/* Sets that of the layout, from the opening lines. */
void choose_separator(struct detection *detection);

/* That which one line suggests for a layout, before any header is sought. */
char separator_of_line(const struct column_layout *layout, struct span line);

#endif
