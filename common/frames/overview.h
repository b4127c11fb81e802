/* What a front end can say of its input: the line of --summary, and in place of the zigzag the spans of --spans or the
 * range of --suggest. The readers tell it what they meet, and it ignores them unless one of those was given. */
#ifndef FRAMES_OVERVIEW_H
#define FRAMES_OVERVIEW_H

#include "common/command/options.h"

enum { MOST_SPANS = 10000 };

/* `has_scale` adds --suggest. */
struct option overview_options(bool has_scale);

bool overview_wanted(void);
bool overview_suggests(void);

/* Whether the output is thrown away, so that the front end may skip all work but reading. */
bool overview_only(void);

/* The time of so many rows, steps or frames. They may come in any order. */
void overview_add_time(const struct decimal *time, uint64_t count);
void overview_add_frame(uint64_t number);

/* The sum of those counts. */
uint64_t overview_count(void);

/* Whether the times were written as dates, or look like Unix seconds. */
bool overview_has_dates(void);
void overview_set_dates(void);

/* Lets the spans name this option, if the times have come out of order. */
void overview_set_sorting_option(const char *option);

/* A sample of bounded size from any number of values. A zeroed one is empty. */
struct value_sample {
	Reals kept;
	uint64_t seen;
	unsigned halvings;
	double least, most;
};

/* Leaves out NaN and infinities. */
void sample_add(struct value_sample *sample, double value);

/* Sorts it, and returns the value that this share of the others are below, or 0 if there are none. */
double sample_quantile(struct value_sample *sample, double share);

/* The range to scan for an option, which is rounded to a few digits. */
void overview_suggest(const char *option, double from, double to, bool seconds);

/* The same for a bound on these values, which are then freed. */
void overview_suggest_bound(const char *option, struct value_sample *sample);

/* Such as "1 frame" or "21,688 names". It lasts until the statement ends. */
struct shown count_shown(uint64_t count, const char *one, const char *many);
#define COUNTED(count, one, many) (count_shown(count, one, many).text)

/* Call once all is read, with what that was, and what its times are: such as "times", or NULL to leave them out. */
void overview_describe(const char *times, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
