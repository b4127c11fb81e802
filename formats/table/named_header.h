/* A header that says where the columns are. Each function returns the index of the first line of data. */
#ifndef TABLE_NAMED_HEADER_H
#define TABLE_NAMED_HEADER_H

#include "formats/table/sample.h"

/* For --columns ROLE=NAME,... */
size_t detect_by_given_names(struct detection *detection);

/* Without --columns. Returns SIZE_MAX, and leaves the layout as it was, if no header names the roles. */
size_t detect_by_usual_names(struct detection *detection);

#endif
