/* Tells when an edge collapse would save more than it costs: once the cliques that come with the edges are too many.
 *
 * Each new vertex or edge is allowed a few cells, and what a move brings beyond that adds to an excess, which later
 * moves may work off. The collapse starts once the excess outweighs the cost of the change itself, and a slack within
 * which a complex is cheap anyway. A collapsed complex gets half the allowance, and is given up in the same way. */
#ifndef TOPOLOGY_DENSITY_H
#define TOPOLOGY_DENSITY_H

#include "common/topology/cliques.h"

/* A zeroed one is not watched. Free `alive` when done. */
struct density {
	bool watched;
	bool scattered; /* the edges do not come from distances, so a collapse saves less, and their allowance is double
			 */
	unsigned doublings;
	size_t excess;
	ARRAY(bool) alive; /* for each vertex, if it is watched */
};

/* The most cells that a whole graph of so many vertices and edges may have. That is about half their allowance, since
 * an edge that comes later brings about twice the cliques that the graph has for each. */
size_t density_limit(const struct density *density, size_t graph_cells, bool with_slack);

/* The most cells that so many new ones may bring to a full complex, which has so many cells on so many old ones. One
 * that would be plainly dense is not left to grow, whatever the excess. */
size_t density_room(const struct density *density, size_t graph_cells, size_t cells, size_t old_graph_cells);

/* Counts a move in which so many of them brought so many cells. */
void density_count(struct density *density, size_t graph_cells, size_t cells, bool collapsed);

/* For the collapse of a graph of this size: if the excess is too great, doubles the allowance and returns true. */
bool density_relent(struct density *density, size_t graph_cells);

void density_mark_vertices(struct density *density, const Indices *vertices, bool alive);

/* The graph as a change from nothing, for the caller to free. */
struct change density_whole_graph(const struct density *density, const struct graph *graph);

#endif
