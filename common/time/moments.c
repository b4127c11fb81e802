#include "common/time/moments.h"

#include "common/base/radix_sort.h"

static uint64_t by_step(const void *item)
{
	const struct moment *moment = item;
	return moment->step;
}

void moments_compress(Moments *moments, Words *steps, struct clock *clock)
{
	SORT(*moments, by_step);
	UNIQUE(*moments, by_step);
	if (moments->count > STEP_LIMIT)
		fail_too_many("steps at once");
	RESIZE(*steps, moments->count);
	if (clock)
		clock_clear(clock);
	for (Step i = 0; i < moments->count; i++) {
		steps->at[i] = moments->at[i].step;
		if (clock)
			clock_append(clock, i + 1, &moments->at[i].time);
	}
	if (clock)
		clock_close(clock, (Step)moments->count);
}

Step short_step(const Words *steps, LongStep step)
{
	return step == LONG_NEVER ? NEVER : (Step)RANK(*steps, word_key, step + 1);
}
