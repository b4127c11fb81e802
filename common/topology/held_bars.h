/* Bars of a long history that are all held, over a clock of just their ends. A zeroed set is empty. */
#ifndef TOPOLOGY_HELD_BARS_H
#define TOPOLOGY_HELD_BARS_H

#include "common/time/moments.h"
#include "common/topology/bar.h"

struct held_bars {
	ARRAY(struct timed_bar) timed;
	struct arena texts;
};

void held_bars_add(struct held_bars *held, const struct timed_bar *bar);

/* Sets an empty clock, and returns the bars in the order in which they were added. Frees the set. */
Bars held_bars_finish(struct held_bars *held, struct clock *clock);

#endif
