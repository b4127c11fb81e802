/* One bar of an apex stream, over labels. */
#ifndef STREAMS_APEX_BAR_H
#define STREAMS_APEX_BAR_H

#include "common/time/moments.h"
#include "common/topology/bar.h"

/* An `h` record, or a `v` record at step `from`, with its terms from `first` up to `end`. */
struct apex_record {
	Step from, to;
	uint32_t first, end;
	size_t line;
};

struct apex_term {
	size_t label; /* an offset into the bar's text */
	uint32_t length;
	Coef coef;
};

typedef ARRAY(struct apex_record) ApexRecords;

/* A zeroed one is ready to be read into, again and again. A bar from a stream in chapters has short
 * steps and a clock of its own. */
struct apex_bar {
	struct bar bar;
	struct timed_bar timed;
	const struct clock *clock; /* the whole stream's, if there is one */
	Words steps;		   /* otherwise the long steps of its own */
	struct clock own_clock;
	struct place place;
	ApexRecords horizontal, vertical;
	ARRAY(struct apex_term) terms;
	Text text;
};

static inline struct span apex_label(const struct apex_bar *bar, size_t term)
{
	return (struct span){bar->text.at + bar->terms.at[term].label, bar->terms.at[term].length};
}

/* A step of the bar's records as a step of the whole history. */
static inline LongStep apex_step(const struct apex_bar *bar, Step step)
{
	return long_step(&bar->steps, step);
}

static inline const struct clock *apex_clock(const struct apex_bar *bar)
{
	return bar->steps.count ? &bar->own_clock : bar->clock;
}

void apex_bar_free(struct apex_bar *bar);

#endif
