/* The points of a wide table, from the names of its columns. */
#ifndef TABLE_WIDE_NAMES_H
#define TABLE_WIDE_NAMES_H

#include "common/text/name_table.h"
#include "formats/table/columns.h"

struct wide_layout {
	size_t dims;
	size_t time, animal; /* NO_COLUMN for none; with the second, a frame has a row for each animal */
	size_t width;
	struct names ids;
	Words columns; /* `dims` for each id */
	Words scores;  /* the column of each id's score, or NO_COLUMN */
	bool geographic;
};

void wide_layout_free(struct wide_layout *wide);

/* Sets the ids and their columns from names such as nose_x and nose_y, x1 and y1, or a_lat and a_lon, in any order.
 * False if the names of these columns have no such form. */
bool group_by_names(struct wide_layout *wide, const struct strings *names, const Words *columns);

/* Sets the ids of columns that are grouped already: by what their names share, or else by numbers from 0. */
void name_runs(struct wide_layout *wide, const struct strings *names);

/* Gives each point its score among these columns: by name, as nose_likelihood is the nose's; or else in order, if there
 * is one for each point. A point with none has that of the whole row, if there is one. */
void match_scores(struct wide_layout *wide, const struct strings *names, const Words *columns);

/* The point whose score this name gives, or NONE. */
uint32_t point_of_score(const struct wide_layout *wide, struct span name);

#endif
