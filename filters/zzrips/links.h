/* The edges at each point of a cloud's graph, with their lengths. */
#ifndef ZZRIPS_LINKS_H
#define ZZRIPS_LINKS_H

#include "common/topology/edge.h"
#include "filters/zzrips/cloud.h"

struct link {
	double square; /* of its length */
	uint32_t point, edge;
};

struct linked_cloud {
	const struct cloud *cloud;
	size_t *starts;	    /* of each point's links; one more ends the last */
	struct link *links; /* by rising point at the other end */
	double *offsets;    /* in a box, along each edge from its smaller end */
};

/* The graph is in order. */
struct linked_cloud link_cloud(const struct cloud *cloud, const Edges *graph);
void linked_cloud_free(struct linked_cloud *linked);

static inline const struct link *links_of(const struct linked_cloud *linked, uint32_t point)
{
	return linked->links + linked->starts[point];
}

static inline uint32_t link_count(const struct linked_cloud *linked, uint32_t point)
{
	return (uint32_t)(linked->starts[point + 1] - linked->starts[point]);
}

/* Replaces `offsets` by the vectors from a point to the nearest image of each of its neighbours, times the scale. */
void list_offsets(const struct linked_cloud *linked, uint32_t point, double scale, Reals *offsets);

#endif
