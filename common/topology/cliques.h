/* A changing graph, and the cliques that come and go with each edge. The cost follows the edge's
 * neighbourhood, not the size of the graph. */
#ifndef TOPOLOGY_CLIQUES_H
#define TOPOLOGY_CLIQUES_H

#include "common/base/sort.h"
#include "common/topology/edge.h"
#include "common/topology/neighbour_set.h"

typedef void CliqueVisitor(void *context, const Vertex *vertices, size_t count);

/* An order without ties. A zeroed one is that of the vertices' numbers. */
struct vertex_order {
	Comparison *compare;
	const void *context;
};

static inline int vertex_order_compare(const struct vertex_order *order, Vertex a, Vertex b)
{
	return order->compare ? order->compare(order->context, a, b) : ORDER(a, b);
}

/* Set `largest` and `order` in a zeroed graph. It grows to hold the vertices that it is given. */
struct graph {
	size_t largest; /* the most vertices in a clique that counts */
	struct vertex_order order;
	ARRAY(struct neighbour_set) vertices;
	Indices candidates[DIM_LIMIT + 2];
	Indices marks; /* for each vertex, one of its neighbours, or NONE */
	Indices gains; /* for each vertex, room to count its new edges; otherwise 0 */
};

void graph_free(struct graph *graph);

/* Either all of a graph's edges have numbers, which its neighbour sets then hold, or none has. */
void graph_link_numbered(struct graph *graph, struct edge edge, uint32_t number);

static inline void graph_link(struct graph *graph, struct edge edge)
{
	graph_link_numbered(graph, edge, NONE);
}

void graph_unlink(struct graph *graph, struct edge edge);

static inline size_t graph_degree(const struct graph *graph, Vertex vertex)
{
	return vertex < graph->vertices.count ? graph->vertices.at[vertex].list.count : 0;
}

/* Visits the cliques on an edge, linked or not, with their vertices in order: faces before cofaces, or
 * after them if `falling`. Returns their number. With no visitor it only counts, and may stop once
 * the count passes `enough`. */
size_t graph_cliques(struct graph *graph, struct edge edge, bool falling, CliqueVisitor *visit, void *context,
		     size_t enough);

/* Whether these new edges would bring more cliques than `most`, themselves included. */
bool graph_would_pass(struct graph *graph, const Edges *added, size_t most);

#endif
