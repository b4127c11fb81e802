/* A new chain for a closed-closed bar of dimension 1, by a shortest-path search. Pushing never changes
 * a cycle's class, and such a bar's class may differ from the shortest by any loops that outlive it.
 *
 * A pass backward through the bar finds, for each edge, the cheapest way to carry it to the death:
 * it lasts, or before it goes it is pushed across a 2-cell onto edges that can be carried. The first
 * cycle is then the birth's edge and a cheapest path, such that the death's edge is met just once. */
#ifndef ZZTIGHTEN_REROUTE_H
#define ZZTIGHTEN_REROUTE_H

#include "filters/zztighten/coface_index.h"

/* One thread's scratch space. */
struct router;

struct router *router_new(const struct coface_index *index);
void router_free(struct router *router);

/* Fills the prism, whose bar is set. False if no chain was found within `effort` units of work. */
bool reroute(struct router *router, struct prism *prism, size_t effort);

#endif
