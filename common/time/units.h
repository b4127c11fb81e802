/* A length of time with a unit, such as 20m, is a number of seconds. This tells the user if the times are not. */
#ifndef TIME_UNITS_H
#define TIME_UNITS_H

#include "common/base/report.h"
#include "common/text/decimal.h"

/* For each length of time that an option gives. */
void units_take_length(struct span option, struct span typed, const struct decimal *seconds);

/* What is known of some times that are written as numbers. */
struct time_range {
	double earliest, latest;
	bool fractions;
	const char *unit; /* such as "minutes" if their column says so, or "frames" if they are counted; or NULL */
};

/* Gives one note in all, if a length has a unit and the times seem to count something other than seconds. */
void units_doubt(struct time_range times, struct place place);

/* The same from the first time alone. */
void units_doubt_time(const struct decimal *time, struct place place);

/* How many of its units a Unix time of recent decades has in a second: 1, 1e3, 1e6 or 1e9. For other numbers 0. */
double unix_time_scale(double number);

/* Whether the times from the first to the last look like Unix seconds of those decades. */
bool are_unix_seconds(const struct decimal *first, const struct decimal *last);

#endif
