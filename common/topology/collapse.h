/* Edge collapse of a changing graph: zigzag-collapse(7). It turns each move through the union of two frames into one
 * between subgraphs whose flag complexes have the same homology. The result does not depend on the vertices' numbers.
 */
#ifndef TOPOLOGY_COLLAPSE_H
#define TOPOLOGY_COLLAPSE_H

#include "common/topology/cliques.h"

struct collapse;

struct collapse *collapse_new(void);
void collapse_free(struct collapse *collapse);

/* The vertices and edges of the graph, at the most that it has had. */
size_t collapse_size(const struct collapse *collapse);

/* Replaces the added and removed edges of a change by those of the collapsed graph. */
void collapse_move(struct collapse *collapse, struct change *change);

/* About how many cliques of up to `largest` vertices the edges that came in the last move brought to the whole graph.
 * It counts those on a sample of the edges, and stops at `enough`. */
size_t collapse_new_cliques(struct collapse *collapse, size_t largest, size_t enough);

/* Starts again, with a collapse that depends on the present graph and the order of its vertices alone, so that two
 * pieces agree at their cut. Fills an empty change with the move to it, which keeps the homology. */
void collapse_restart(struct collapse *collapse, const struct vertex_order *order, struct change *change);

/* The present graph as a change from nothing, with its vertices and edges in order, for the caller to free. */
struct change collapse_whole_graph(const struct collapse *collapse, const struct vertex_order *order);

/* The collapse that a restart would give of such a graph, which is used up. Lists the edges that it leaves out. */
struct collapse *collapse_start(struct change *whole, const struct vertex_order *order, Edges *left_out);

/* Lists the edges that are left out, and frees the collapse. */
void collapse_end(struct collapse *collapse, Edges *left_out);

#endif
