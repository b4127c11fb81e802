#include "filters/zzgraph/network.h"

void network_sort_times(struct network *network)
{
	uint32_t *ranks = timeline_sort(&network->timeline);
	for (size_t i = 0; i < network->intervals.count; i++) {
		struct edge_interval *interval = &network->intervals.at[i];
		interval->start = ranks[interval->start];
		interval->end = interval->end == NEVER ? NEVER : ranks[interval->end];
	}
	free(ranks);
}

void network_end_after_window(struct network *network, const struct decimal *window)
{
	static const struct decimal ones[] = {{.units = 1}, {.units = 1}};
	struct timeline *timeline = &network->timeline;
	timeline->typed = timeline->times.count;
	for (size_t i = 0; i < timeline->typed; i++) {
		struct decimal end;
		if (!decimal_combine(&timeline->texts, 2, (const struct decimal[]){timeline->times.at[i], *window},
				     ones, &end))
			fail("the window after time %s has too many digits",
			     SHOWN(decimal_text(&timeline->times.at[i])));
		APPEND(timeline->times, end);
	}
	for (size_t i = 0; i < network->intervals.count; i++)
		network->intervals.at[i].end = narrow_index(timeline->typed + network->intervals.at[i].start, "times");
	network_sort_times(network);
}

void network_end_at_next_frame(struct network *network)
{
	for (size_t i = 0; i < network->intervals.count; i++)
		network->intervals.at[i].end = network->intervals.at[i].start + 1;
}
