/* Edge collapse of a changing graph: zigzag-collapse(7). It turns each move through the union of two frames into one
 * between subgraphs whose flag complexes have the same homology. The result does not depend on the vertices' numbers.
 */
#ifndef TOPOLOGY_COLLAPSE_H
#define TOPOLOGY_COLLAPSE_H

#include "common/topology/edge.h"

struct collapse;

struct collapse *collapse_new(void);
void collapse_free(struct collapse *collapse);

/* Replaces the added and removed edges of a change by those of the collapsed graph. */
void collapse_move(struct collapse *collapse, struct change *change);

#endif
