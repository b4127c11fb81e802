/* A few steps of a long history as a short zigzag of their own, with 32-bit steps from 1. */
#ifndef TIME_MOMENTS_H
#define TIME_MOMENTS_H

#include "common/time/clock.h"

typedef ARRAY(struct moment) Moments;

/* Sorts the moments and keeps each once, so that step k is the kth. Replaces `steps`, and the clock unless that is
 * NULL. */
void moments_compress(Moments *moments, Words *steps, struct clock *clock);

/* The last short step that is at most this one; NEVER for `inf`. */
Step short_step(const Words *steps, LongStep step);

static inline LongStep long_step(const Words *steps, Step step)
{
	return step == NEVER ? LONG_NEVER : steps->count ? steps->at[step - 1] : step;
}

#endif
