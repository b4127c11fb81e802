/* Shortcuts for a bar of dimension 1, where no push across one cell helps.
 *
 * At one step, a tree of shortest paths grows from a vertex of the cycle. An edge folds onto the tree
 * if it lies on a 2-cell whose other edges do. Folding all of the cycle's edges that can makes it a
 * shortest path on each side of the root. Roots are tried round the cycle, as in Birkhoff's curve
 * shortening, and then the next step at which the cycle changes. */
#ifndef ZZTIGHTEN_STRAIGHTEN_H
#define ZZTIGHTEN_STRAIGHTEN_H

#include "filters/zztighten/pushing.h"

/* One thread's scratch space. */
struct straightener;

struct straightener *straightener_new(const struct coface_index *index);
void straightener_free(struct straightener *straightener);

/* Works on the chain that the pusher has loaded. */
void straighten(struct straightener *straightener, struct pusher *pusher, const struct bar *bar,
		const struct scope *scope);

#endif
