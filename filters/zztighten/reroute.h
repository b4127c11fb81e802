/* A new chain for a closed-closed bar of dimension 1, by a shortest-path search. Pushing never changes
 * a cycle's class, and such a bar's class may differ from the shortest by any loops that outlive it.
 *
 * Each edge costs as much as its route to the death (routes.h). The first cycle is then the birth's
 * edge and a cheapest path, such that the death's edge is met just once. */
#ifndef ZZTIGHTEN_REROUTE_H
#define ZZTIGHTEN_REROUTE_H

#include "filters/zztighten/scope.h"

/* One thread's scratch space. */
struct router;

struct router *router_new(const struct coface_index *index);
void router_free(struct router *router);

/* Fills `rerouted` with another chain for the bar of `chain`. False if none was found within the scope. */
bool reroute(struct router *router, const struct prism *chain, const struct scope *scope, struct prism *rerouted);

#endif
