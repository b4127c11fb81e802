/* A table of points with its roles found, long or wide: where each point of a row has its numbers. */
#ifndef POINTS_POINT_TABLE_H
#define POINTS_POINT_TABLE_H

#include "formats/points/input.h"
#include "formats/table/wide_table.h"

struct point_table {
	struct table_reader table;
	struct column_layout asked;
	Text role_sets;
	struct wide_layout wide;		   /* zeroed for a long table */
	const struct role *time, *id, *type, *box; /* or NULL */
	size_t points, dims;			   /* of a row, and of a point */
	ARRAY(struct role) axes;		   /* point by point */
	ARRAY(struct role) scores; /* under --min-score, one for each point; its column may be NO_COLUMN */
	bool own;		   /* it has the header that zzpoints writes */
};

/* Refuses a --columns that fits no table, before any is opened. Returns whether it gives the time. */
bool point_table_check_columns(const struct point_options *options);

/* Takes over the source, and sets the kind of the input's frames. It must stay where it is while it is open. */
void point_table_open(struct point_table *points, struct input *input, const struct byte_reader *source);
void point_table_close(struct point_table *points);

#endif
