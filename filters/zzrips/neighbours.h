/* The graph of a set of points: by radius, or by nearest neighbours. */
#ifndef ZZRIPS_NEIGHBOURS_H
#define ZZRIPS_NEIGHBOURS_H

#include "common/topology/edge.h"
#include "filters/zzrips/cloud.h"

struct edge_rule {
	double radius;
	uint32_t knn;	  /* if not 0, it stands in for the radius */
	size_t max_edges; /* the search stops once it has more */
};

/* Replaces `edges` by the graph's, in order. Of neighbours that are equally near, the smaller point is chosen.
 * False if there are more than the rule allows. */
bool find_edges(const struct cloud *cloud, const struct edge_rule *rule, unsigned threads, Edges *edges);

#endif
