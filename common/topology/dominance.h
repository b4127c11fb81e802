/* A graph that finds its dominated edges. An edge is dominated by a common neighbour of its ends that is joined to
 * all their other common neighbours. A small or dense graph is held as a matrix of bits, and any other as lists. */
#ifndef TOPOLOGY_DOMINANCE_H
#define TOPOLOGY_DOMINANCE_H

#include "common/topology/edge.h"
#include "common/topology/neighbour_set.h"

/* A zeroed one is ready to be reset. */
struct dominance {
	size_t width; /* the words in a row, or 0 if there are sets instead */
	Words rows;   /* each vertex's neighbours and itself */
	ARRAY(struct neighbour_set) sets;
	Indices common, shared;
};

/* Leaves it without edges. The number to come only chooses how they are held. */
void dominance_reset(struct dominance *graph, size_t vertex_count, size_t edge_count);
void dominance_free(struct dominance *graph);

void dominance_link(struct dominance *graph, struct edge edge);

/* The number of triangles on an edge of the graph. */
uint32_t dominance_triangles(struct dominance *graph, struct edge edge);

/* Removes an edge if a vertex dominates it, and returns that vertex, or else NONE. The guess, which may be NONE, is
 * tried first, and then the others from the least. */
Vertex dominance_remove(struct dominance *graph, struct edge edge, Vertex guess);

#endif
