/* What the columns hold in the first rows of a table, for judging their roles. */
#ifndef TABLE_SURVEY_H
#define TABLE_SURVEY_H

#include "formats/table/sample.h"

/* The time of a date is in seconds. */
struct column_values {
	Reals values;		      /* for each row; NaN for what is no number or date */
	Indices texts;		      /* for each row, the same number for the same text in any column */
	size_t filled, numbers;	      /* fields that are not missing, and those with a value */
	size_t dates, stamps;	      /* the second are Unix times, or dates such as 20190403 */
	size_t placeholders;	      /* what databases write for a time that is not known */
	size_t distinct, runs, falls; /* a run has one text in consecutive rows */
	bool fractions;
	double least, most;
};

struct survey {
	size_t rows, width;
	size_t full_width; /* with the columns that are too many to be surveyed */
	bool cut;	   /* more rows follow than were allowed */
	size_t block;	   /* if not 0, an empty line follows each so many rows */
	struct column_values *columns;
	struct names texts;
};

enum { SURVEYED_LINES = 1 << 11, MOST_SURVEYED_LINES = 1 << 16 };

/* Of the rows from the line `first` on. It first extends the sample to so many lines, which may be 0. */
struct survey survey_take(struct detection *detection, size_t first, size_t lines);
void survey_free(struct survey *survey);

static inline bool is_numeric(const struct column_values *column)
{
	return column->numbers && 10 * column->numbers >= 9 * column->filled;
}

static inline bool holds_dates(const struct column_values *column)
{
	return column->dates && 10 * column->dates >= 9 * (column->filled - column->placeholders);
}

/* Dates or Unix times. */
static inline bool is_clock(const struct column_values *column)
{
	return holds_dates(column) || (4 * column->stamps > column->filled &&
				       10 * column->stamps >= 9 * (column->filled - column->placeholders));
}

static inline bool never_falls(const struct column_values *column)
{
	return is_numeric(column) && !column->falls && column->runs > 1;
}

/* Whether each value comes in about two rows or more. */
static inline bool column_repeats(const struct column_values *column)
{
	return 3 * column->distinct <= 2 * column->texts.count;
}

/* In three or more, as the time of a frame does. The returns of a laser's pulse share their time too, but are fewer. */
static inline bool column_fills(const struct column_values *column)
{
	return 3 * column->distinct <= column->texts.count;
}

/* Whether it rises by the same amount in each row. */
bool rises_evenly(const struct column_values *column);

/* Whether it counts the rows, from 0 or 1. */
bool counts_rows(const struct column_values *column);

/* The only column of dates among those that are free, or else the only clock; or NO_COLUMN. NULL frees all. */
size_t only_clock(const struct survey *survey, const bool *free_columns);

/* One of this strength that gives no column a role yet. */
struct verdict verdict_about(const struct survey *survey, size_t column, bool settled);

#endif
