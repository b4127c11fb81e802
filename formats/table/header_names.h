/* The usual names of columns, and the roles that a header gives by them. */
#ifndef TABLE_HEADER_NAMES_H
#define TABLE_HEADER_NAMES_H

#include "formats/table/columns.h"

/* Whether the field is a usual name for some role, or for this one. */
bool is_role_name(struct span field);
bool names_role(struct span field, const char *role);

/* Whether it names an id that is surely a track's, and not a row's. */
bool names_track(struct span field);

/* What the name of a column of times says that they count, such as "minutes"; NULL for seconds or nothing. */
const char *unit_of_times(struct span field);

/* The words for a latitude and a longitude, and for the certainty of a point, separated by spaces. */
extern const char *const degree_words[2];
extern const char score_names[];

struct header_match {
	size_t missing;	 /* roles that no column names */
	size_t twice[2]; /* two columns with an equal claim to one role; the second is 0 if there are none */
	bool guessed;	 /* some role went to a column that was merely left over */
};

/* Replaces the layout's roles, but for the fixed ones, by the first of its role sets that the header names in full, or
 * else by as much as it names of the first. `data`, if not NULL, is a row below it: a column that holds text there
 * gives way to one that holds a number. */
struct header_match header_roles(struct column_layout *layout, const struct row *header, const struct row *data);

#endif
