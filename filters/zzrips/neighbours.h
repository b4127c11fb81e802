/* The graph of a set of points: by radius, or by nearest neighbours. */
#ifndef ZZRIPS_NEIGHBOURS_H
#define ZZRIPS_NEIGHBOURS_H

#include "common/base/sort.h"
#include "common/topology/edge.h"
#include "formats/points/point_frames.h"

struct edge_rule {
	double radius;
	uint32_t knn;	  /* if not 0, it stands in for the radius */
	size_t max_edges; /* the search stops once it has more */
};

/* Replaces `edges` by the graph's, in order. The members' vertices must rise. Of neighbours
 * that are equally near, the lesser vertex is chosen. */
void find_edges(const struct points *points, const struct member *members, size_t count, const struct edge_rule *rule,
		Edges *edges);

#endif
