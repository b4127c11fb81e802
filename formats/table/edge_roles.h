/* Which columns of a list of edges hold the time and the two ends, by their values. */
#ifndef TABLE_EDGE_ROLES_H
#define TABLE_EDGE_ROLES_H

#include "formats/table/survey.h"

/* For a table whose header, if it has one, does not name every role. `ends` has the columns that it names for u and v,
 * or NO_COLUMN. */
struct verdict judge_edges(const struct survey *survey, const struct detection *detection, const size_t ends[2]);

#endif
