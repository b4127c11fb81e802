/* A look at the first of some lists of edges before they are read, since it decides what the files are. */
#ifndef TABLE_FIRST_HEADER_H
#define TABLE_FIRST_HEADER_H

#include "formats/table/columns.h"

/* Whether the first file with rows has the untimed layout: its header names those roles and no other column, or its
 * rows have no room for a time. A pipe cannot be read twice, so the answer for one is no. */
bool files_lack_times(struct operands files, struct table_options *options, const struct column_layout *untimed,
		      const struct column_layout *timed);

#endif
