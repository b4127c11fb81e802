/* The search for one point's triangles and blockers, among all pairs and cliques of its later neighbours. */
#ifndef ZZRIPS_STAR_SEARCH_H
#define ZZRIPS_STAR_SEARCH_H

#include "filters/zzrips/cloud.h"
#include "filters/zzrips/star.h"

/* The room for one thread's searches. All the stars have their edges, and zeroed rows. */
struct star_search *star_search_new(const struct cloud *cloud, const struct star *stars, const struct ball_rule *rule);
void star_search_free(struct star_search *search);

/* Fills the point's rows and appends its blockers. Returns how many cliques it met, and may stop once they are too
 * many. */
size_t search_star(struct star_search *search, Vertex point, Indices *found);

#endif
