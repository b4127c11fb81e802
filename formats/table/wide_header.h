/* The header of a wide table, which may have several rows, and the names that it gives the columns. */
#ifndef TABLE_WIDE_HEADER_H
#define TABLE_WIDE_HEADER_H

#include "formats/table/sample.h"

struct wide_header {
	bool found;
	size_t index, first;  /* in the sample: its last row, and the first line past it and any units */
	struct strings names; /* for the caller to free */
};

/* Its last row is left split. */
struct wide_header wide_header_read(struct detection *detection);

#endif
