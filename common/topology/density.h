/* Tells when an edge collapse would save more than it costs: once the cliques that come with the edges are too many.
 *
 * Each new vertex or edge allows a few cells, and what a move brings beyond that adds to an excess, which later moves
 * may work off. The collapse pays once the excess passes a slack, within which a complex is cheap anyway. */
#ifndef TOPOLOGY_DENSITY_H
#define TOPOLOGY_DENSITY_H

#include "common/topology/cliques.h"

/* A zeroed one is not watched, and then ignores all changes. Free `alive` when done. */
struct density {
	bool watched;
	size_t excess;
	ARRAY(bool) alive; /* for each vertex */
};

/* The most cells that so many vertices and edges may bring to a graph that has no excess. */
size_t density_allowance(size_t graph_cells);

/* The same for the insertions of a change, less its vertices. */
size_t density_room(const struct density *density, const struct change *change);

/* Call after the insertions of a change, which were so many cells, and after its deletions. */
void density_add(struct density *density, const struct change *change, size_t cells);
void density_remove(struct density *density, const struct change *change);

/* The graph as a change from nothing, for the caller to free. */
struct change density_whole_graph(const struct density *density, const struct graph *graph);

#endif
