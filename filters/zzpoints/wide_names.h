/* The points of a wide table, from the names of its columns. */
#ifndef ZZPOINTS_WIDE_NAMES_H
#define ZZPOINTS_WIDE_NAMES_H

#include "common/text/name_table.h"

struct wide_layout {
	size_t dims;
	size_t time; /* SIZE_MAX for none */
	size_t width;
	struct names ids;
	Words columns; /* `dims` for each id */
	bool geographic;
};

/* Sets the ids and their columns from names such as nose_x and nose_y, x1 and y1, or a_lat and a_lon, in any order.
 * False if the names of these columns have no such form. */
bool group_by_names(struct wide_layout *wide, const struct strings *names, const Words *columns);

/* Sets the ids of columns that are grouped already: by what their names share, or else by numbers from 0. */
void name_runs(struct wide_layout *wide, const struct strings *names);

#endif
