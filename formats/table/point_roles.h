/* Which columns of a table of points hold the time and the id, by their values. */
#ifndef TABLE_POINT_ROLES_H
#define TABLE_POINT_ROLES_H

#include "formats/table/survey.h"

/* For a table whose header, if it has one, does not name both. */
struct verdict judge_points(const struct survey *survey, const struct detection *detection);

#endif
