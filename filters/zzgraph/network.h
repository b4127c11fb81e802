/* The whole history of a changing network, as the intervals of time in which each edge is there. */
#ifndef ZZGRAPH_NETWORK_H
#define ZZGRAPH_NETWORK_H

#include "common/text/name_table.h"
#include "common/time/timeline.h"
#include "filters/zzgraph/request.h"

struct network {
	struct names names;
	struct timeline timeline;
	ARRAY(struct edge_interval {
		struct edge edge;
		uint32_t start, end; /* indices of the timeline; the end may be NEVER */
	}) intervals;
};

/* Reads all the rows, in any order, into a zeroed network, and sorts its timeline. */
void network_read(struct network *network, struct request *request);

/* Where a contact at this time ends. */
struct decimal end_of_window(struct arena *texts, const struct decimal *time, const struct decimal *window);

#endif
