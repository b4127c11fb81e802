/* The search for blockers, the smallest cliques whose points fit in no ball. Each is found from its longest edge. */
#ifndef ZZRIPS_BALL_SEARCH_H
#define ZZRIPS_BALL_SEARCH_H

#include "common/topology/blockers.h"
#include "filters/zzrips/links.h"

struct ball_rule {
	double radius;
	size_t largest;	    /* the most vertices in a simplex that is built */
	size_t max_cliques; /* the search stops once it has met more */
};

static inline size_t largest_blocker(const struct cloud *cloud, const struct ball_rule *rule)
{
	return MIN(rule->largest, MAX(cloud->dims + 1, (size_t)3));
}

/* The room for one thread's searches. The links join points that are at most two radii apart. */
struct ball_finder *ball_finder_new(const struct linked_cloud *linked, const struct ball_rule *rule);
void ball_finder_free(struct ball_finder *finder);

/* Appends the blockers of the edges to later points, and returns how many cliques it met. It needs all the links of
 * the point and of its neighbours. */
size_t search_from(struct ball_finder *finder, Vertex point, SimplexList *found);

/* Whether that search finds these rising points from this edge among them. It needs no links. */
bool search_finds(struct ball_finder *finder, struct edge edge, const Vertex *vertices, size_t count);

#endif
