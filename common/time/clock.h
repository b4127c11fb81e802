/* The time of each step. Without ticks, step k has time k. */
#ifndef TIME_CLOCK_H
#define TIME_CLOCK_H

#include "common/base/report.h"
#include "common/text/decimal.h"

/* A time, from step `first` on. `last` is the last step with an equal time. */
struct tick {
	struct decimal time;
	Step first, last;
};

struct clock {
	Step steps;
	ARRAY(struct tick) ticks;
	Indices guide; /* the tick of each step that is a multiple of 2^stride */
	unsigned stride;
	struct decimal until; /* if it has a text, the last time of the data, which is later than the last step's */
	struct arena texts;
};

/* A step of the whole history, with its time, whose text is borrowed. The step `inf` has no time. */
struct moment {
	LongStep step;
	struct decimal time;
};

/* Parses a time, or fails at the place. The result borrows the text. */
struct decimal time_parse(struct span text, struct place place);

/* Sets the time from step `first` on; fails if the time runs back. */
void clock_add(struct clock *clock, Step first, struct span time, struct place place);

/* The same for a time that is known not to. */
void clock_append(struct clock *clock, Step first, const struct decimal *time);

/* Ends the adding. The functions below need this done. */
void clock_close(struct clock *clock, Step steps);

/* `until`, if both have texts and it is the later; and otherwise a decimal with no text. */
struct decimal time_if_later(const struct decimal *until, const struct decimal *last);

/* Tells a closed clock that the data go on to this time, if it has a text. */
void clock_extend(struct clock *clock, const struct decimal *until);

/* Fails unless the cells of a stream use as many steps as its header says. */
void clock_check_steps(const struct clock *clock, size_t used, struct place place);

/* Empties the clock, and keeps its memory. */
void clock_clear(struct clock *clock);
void clock_free(struct clock *clock);

const struct tick *clock_tick(const struct clock *clock, Step step);

static inline struct decimal clock_time(const struct clock *clock, Step step)
{
	return clock->ticks.count ? clock_tick(clock, step)->time : decimal_of(step);
}

static inline struct moment clock_moment(const struct clock *clock, Step step)
{
	return step == NEVER ? (struct moment){.step = LONG_NEVER} : (struct moment){step, clock_time(clock, step)};
}

/* The last time of the data. */
static inline struct decimal clock_end(const struct clock *clock)
{
	return clock->until.text ? clock->until : clock_time(clock, clock->steps);
}

/* The last step that has the same time as this one. */
static inline Step clock_settled(const struct clock *clock, Step step)
{
	return clock->ticks.count ? clock_tick(clock, step)->last : step;
}

/* The step whose complex is the one at this time; 0 before the first. */
Step clock_step_at(const struct clock *clock, const struct decimal *time);

/* Whether the steps and their times are the same, whatever `until` is. */
bool clock_equal(const struct clock *a, const struct clock *b);

#endif
