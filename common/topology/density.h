/* Tells when an edge collapse would save more than it costs: once the cliques that come with the edges are too many.
 *
 * Each new vertex or edge is allowed a few cells, and what a move brings beyond that adds to an excess, which later
 * moves may work off. The collapse starts once the excess outweighs the cost of the change itself, and a slack within
 * which a complex is cheap anyway. A collapsed complex is allowed a share of the cells that the full one would gain,
 * and is given up in the same way. */
#ifndef TOPOLOGY_DENSITY_H
#define TOPOLOGY_DENSITY_H

#include "common/topology/cliques.h"

/* A zeroed one is not watched. Free `alive` when done. */
struct density {
	bool watched;
	bool scattered; /* the edges do not come from distances, so a collapse seldom saves as much */
	unsigned doublings;
	size_t excess;
	ARRAY(bool) alive; /* for each vertex, if it is watched */
};

/* Whether a graph, as a change from nothing, has more cliques of up to `largest` vertices than it is allowed, or than
 * `most`. */
bool density_is_high(const struct density *density, const struct change *whole, size_t largest, size_t most);

/* Whether it is to be collapsed as a first frame. */
bool density_favours_collapse(const struct density *density, const struct change *whole, size_t largest, size_t most);

/* The most cells that so many new ones may bring to a full complex, which has so many cells on so many old ones. One
 * that would be plainly dense is not left to grow, whatever the excess. */
size_t density_room(const struct density *density, size_t graph_cells, size_t cells, size_t old_graph_cells);

/* Counts a move in which so many of them brought so many cells. */
void density_count(struct density *density, size_t graph_cells, size_t cells);

/* The same for a collapsed move, with the cells that it would have brought to the full complex. A count of those may
 * stop at density_worth_counting. */
size_t density_worth_counting(const struct density *density, size_t cells);
void density_count_collapsed(struct density *density, size_t full_cells, size_t cells);

/* For the collapse of a graph of this size: if the excess is too great, doubles the allowance and returns true. */
bool density_relent(struct density *density, size_t graph_cells);

void density_mark_vertices(struct density *density, const Indices *vertices, bool alive);

/* The graph as a change from nothing, for the caller to free. */
struct change density_whole_graph(const struct density *density, const struct graph *graph);

#endif
