#include "common/topology/held_bars.h"

void held_bars_add(struct held_bars *held, const struct timed_bar *bar)
{
	struct timed_bar kept = *bar;
	kept.birth.time = decimal_keep(&held->texts, bar->birth.time);
	kept.death.time = decimal_keep(&held->texts, bar->death.time);
	APPEND(held->timed, kept);
}

Bars held_bars_finish(struct held_bars *held, struct clock *clock)
{
	Moments ends = {0};
	Words steps = {0};
	Bars bars = {0};
	for (size_t i = 0; i < held->timed.count; i++) {
		APPEND(ends, held->timed.at[i].birth);
		if (!never_dies(&held->timed.at[i]))
			APPEND(ends, held->timed.at[i].death);
	}
	moments_compress(&ends, &steps, clock);
	for (size_t i = 0; i < held->timed.count; i++) {
		const struct timed_bar *bar = &held->timed.at[i];
		APPEND(bars, (struct bar){short_step(&steps, bar->birth.step), short_step(&steps, bar->death.step),
					  bar->dim, bar->type});
	}
	free(ends.at);
	free(steps.at);
	free(held->timed.at);
	arena_free(&held->texts);
	return bars;
}
