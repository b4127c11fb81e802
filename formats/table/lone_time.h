/* Rows that hold a time and nothing else. What they mean is in the layout's `lone_times`. */
#ifndef TABLE_LONE_TIME_H
#define TABLE_LONE_TIME_H

#include "formats/table/columns.h"

/* A row, and what is known around it. */
struct row_in_table {
	struct row *row;
	const struct column_layout *layout;
	struct place place;
	bool unended;	    /* it is the last line, and has no end */
	bool numeric_names; /* some name above it is a number */
};

/* A zeroed one is ready. */
struct lone_time {
	bool found;
	bool is_short;	 /* it is a heartbeat without its empty fields, as a row that is cut short would be */
	bool may_be_cut; /* it is an empty frame of that kind, or on a last line with no end */
	bool doubted;	 /* the user has been told of one that may be such a row */
};

/* Finds whether the row is one. A heartbeat is then given all its fields, with the time in its own column. */
void lone_time_find(struct lone_time *lone, const struct row_in_table *at);

#endif
