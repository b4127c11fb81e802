/* Edges between numbered vertices. */
#ifndef TOPOLOGY_EDGE_H
#define TOPOLOGY_EDGE_H

#include "common/base/array.h"
#include "common/base/bits.h"

struct edge {
	Vertex u, v; /* u is the smaller */
};

typedef ARRAY(struct edge) Edges;

/* From one frame of a graph to the next. An edge that is both added and removed is in the union only. */
struct change {
	Indices born, gone;
	Edges added, removed;
};

void change_free(struct change *change);

static inline struct edge edge_between(Vertex a, Vertex b)
{
	return (struct edge){MIN(a, b), MAX(a, b)};
}

/* Sorts edges by u, and then by v. */
static inline uint64_t edge_key(const void *item)
{
	const struct edge *edge = item;
	return pack(edge->u, edge->v);
}

/* Sorts the edges, and keeps each once. The cost follows their number and the greatest vertex. */
void edges_sort(Edges *edges);

#endif
