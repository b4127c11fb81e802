/* Path compression for the sweep. A vector of two terms leads from its pivot to one later slot, so the vectors
 * of vertices form a forest, which may be deep. A shortcut is the sum of the vectors along a path of it, with the
 * least of their keys. Any column with a smaller key may add it. It stays right when those vectors are
 * replaced, since the span of the vectors above a key only grows. */
#ifndef CONEREDUCE_SHORTCUTS_H
#define CONEREDUCE_SHORTCUTS_H

#include "filters/conereduce/cycle_basis.h"
#include "filters/conereduce/problem.h"

/* Adding it turns the coefficient 1 at its slot into the term `to`, whose index is NONE if nothing is left. */
struct shortcut {
	Key key; /* 0 if there is none */
	struct term to;
	Node node;
};

/* Set the count of `from_slot` to 0 when the slots are renumbered. */
struct shortcuts {
	ARRAY(struct shortcut) from_slot;
	ARRAY(struct hop {
		uint32_t slot;
		struct shortcut taken;
		Coef factor; /* of its node */
	}) path;
};

/* The longest way from a slot over vectors of at most two terms with greater keys than this one, or a key of 0.
 * Unless `log` is NULL it gets new nodes, and its open node must be empty. Adds to `*work`. */
struct shortcut shortcuts_find(struct shortcuts *shortcuts, const struct cycle_basis *basis, uint32_t slot, Key key,
			       struct addition_log *log, Work *work);

void shortcuts_free(struct shortcuts *shortcuts);

#endif
