/* Finds a table's separator, title and header from its opening lines. See zigzag-table(5). */
#ifndef TABLE_DETECT_H
#define TABLE_DETECT_H

#include "common/text/name_table.h"
#include "formats/table/columns.h"
#include "formats/table/fields.h"

/* Fits a copy of a layout to a table's opening lines, of which none is empty; `lines` has their
 * numbers. Returns the index of the first one that is past the title and the header. */
size_t layout_detect(struct column_layout *layout, const struct strings *sample, const size_t *lines, const char *file);

#define MINUS_SIGN "\xe2\x88\x92" /* U+2212, as typeset numbers have it */

bool is_comment(struct span line);

/* Whether the layout's columns are all there, and each holds what its role needs. */
bool layout_takes(const struct column_layout *layout, const struct row *row);

#endif
