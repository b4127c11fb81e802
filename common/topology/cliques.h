/* A changing graph, and the cliques that come and go with each edge. The cost follows the edge's
 * neighbourhood, not the size of the graph. */
#ifndef TOPOLOGY_CLIQUES_H
#define TOPOLOGY_CLIQUES_H

#include "common/topology/edge.h"

typedef void CliqueVisitor(void *context, const Vertex *vertices, size_t count);

struct graph {
	Indices *neighbours; /* for each vertex, rising */
	size_t vertex_count;
	size_t largest; /* the most vertices in a clique that counts */
	Indices candidates[DIM_LIMIT + 2];
};

struct graph graph_new(size_t vertex_count, size_t largest);
void graph_free(struct graph *graph);

void graph_link(struct graph *graph, struct edge edge);
void graph_unlink(struct graph *graph, struct edge edge);

/* Visits the cliques on an edge, linked or not, with their vertices rising: faces before cofaces, or
 * after them if `falling`. Returns their number. With no visitor it only counts, and may stop once
 * the count passes `enough`. */
size_t graph_cliques(struct graph *graph, struct edge edge, bool falling, CliqueVisitor *visit, void *context,
		     size_t enough);

#endif
