/* The Cech complex of equal balls, as the blockers of its graph: the smallest cliques whose points fit in no ball. */
#ifndef ZZRIPS_BALLS_H
#define ZZRIPS_BALLS_H

#include "filters/zzrips/anchor.h"

/* `graph` joins the points that are at most two radii apart, and is in order. Replaces `blockers`, each of which has
 * rising points. Their order depends on the cloud alone, and some may come twice or be no cliques. False if the search
 * was stopped. The anchor, which may be NULL, only saves work. Adds the work to `effort`, with a clique as its unit. */
bool find_blockers(const struct cloud *cloud, const Edges *graph, const struct ball_rule *rule,
		   const struct anchor *anchor, unsigned threads, SimplexList *blockers, size_t *effort);

#endif
