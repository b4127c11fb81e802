/* The patterns in the columns of a table of points by which their roles are judged. */
#ifndef TABLE_POINT_PATTERNS_H
#define TABLE_POINT_PATTERNS_H

#include "formats/table/survey.h"

struct point_judge {
	const struct survey *survey;
	const struct detection *detection;
	const struct column_values *columns;
	size_t time, id;  /* as the header names them, or NO_COLUMN */
	bool *free;	  /* the header gives the column no role, or it is merely left over as a coordinate */
	bool *coordinate; /* unless the verdict says otherwise */
};

/* Whether hardly any two rows agree in both columns. */
bool are_keys(const struct point_judge *judge, size_t first, size_t second);

/* Whether a column never falls among the rows that agree in the column `key`. */
bool rises_within(const struct point_judge *judge, size_t column, size_t key);

/* The mean way from a row to the next that agrees with it in the column `key`, or else to the very next; over the
 * coordinates other than `key` and `other`. Infinite if no rows agree. */
double mean_step(const struct point_judge *judge, size_t key, size_t other);

/* What the coordinates are like without two columns. */
struct others {
	size_t count;
	bool fractions;
	double extent, magnitude;
};

struct others look_at_others(const struct point_judge *judge, size_t first, size_t second);

/* Whether the rows follow each other along a path. */
bool is_smooth(const struct point_judge *judge, size_t first, size_t second);

/* The points of a grid, or of layers, also come in runs of one coordinate. But then all runs are alike, or another
 * coordinate is sorted within each, and is the same in all or has the same kind of values. */
bool is_grid(const struct point_judge *judge, size_t outer);

/* The last may be shorter. */
bool has_equal_runs(const struct column_values *column);

/* The rows of a column whose values come again in the same order, or 0. */
size_t period_of(const struct column_values *column);

#endif
