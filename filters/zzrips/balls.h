/* The Cech complex of equal balls, as the blockers of its graph: the smallest cliques whose points fit in no ball. */
#ifndef ZZRIPS_BALLS_H
#define ZZRIPS_BALLS_H

#include "common/topology/blockers.h"
#include "common/topology/edge.h"
#include "filters/zzrips/cloud.h"

struct ball_rule {
	double radius;
	size_t largest;	    /* the most vertices in a simplex that is built */
	size_t max_cliques; /* the search stops once it has met more */
};

/* `graph` joins the points that are at most two radii apart, and is in order. Replaces `blockers`, each of which has
 * rising points. Their order depends on the cloud alone, and some may come twice or be no cliques. False if the search
 * was stopped. */
bool find_blockers(const struct cloud *cloud, const Edges *graph, const struct ball_rule *rule, unsigned threads,
		   SimplexList *blockers);

#endif
