/* For a closed-closed bar of dimension 1, the cheapest way to carry each edge from the birth to the death: it lasts, or
 * before it goes it is pushed across a 2-cell onto edges that can be carried. A pass backward through the bar's life
 * finds them. */
#ifndef ZZTIGHTEN_ROUTES_H
#define ZZTIGHTEN_ROUTES_H

#include "filters/zztighten/scope.h"

/* An edge, and whether its route meets the death's edge. No route meets that twice. */
struct passage {
	Cell edge;
	bool meets;
};

/* One thread's scratch space. */
struct routes;

struct routes *routes_new(const struct coface_index *index);
void routes_free(struct routes *routes);

/* Finds the routes for the bar of a chain; if there are too many, those near the chain. Returns its work. */
size_t routes_find(struct routes *routes, const struct prism *chain, const struct scope *scope);

/* The cells that an edge puts in the cycle, summed over the steps. */
struct carriage {
	uint64_t costs[2]; /* by `meets`; 0 if there is no such route */
};

/* The edge must be alive at the birth. */
struct carriage routes_costs(const struct routes *routes, Cell edge);

/* Appends the 2-cells that a multiple of an edge crosses on its route. Adds to `*work`, and stops at `most`. */
void routes_unfold(struct routes *routes, struct passage passage, Coef coef, Pieces *vertical, size_t *work,
		   size_t most);

#endif
