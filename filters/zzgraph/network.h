/* A changing network, as the intervals of time in which each edge is there. */
#ifndef ZZGRAPH_NETWORK_H
#define ZZGRAPH_NETWORK_H

#include "common/base/report.h"
#include "common/text/name_table.h"
#include "common/time/timeline.h"
#include "common/topology/edge.h"

struct network {
	struct names names;
	struct timeline timeline;
	ARRAY(struct edge_interval {
		struct edge edge;
		uint32_t start, end; /* indices of the timeline; the end may be NEVER */
	}) intervals;
	struct skipped {
		size_t count;
		struct place first;
	} loops, instants;
};

/* Sorts the timeline. The two functions after this one need that done. */
void network_sort_times(struct network *network);
void network_end_after_window(struct network *network, const struct decimal *window);
void network_end_at_next_frame(struct network *network);

#endif
