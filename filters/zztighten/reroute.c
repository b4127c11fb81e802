#include "filters/zztighten/reroute.h"

#include "common/base/heap.h"
#include "common/base/invariant.h"
#include "common/topology/lift_cycle.h"
#include "filters/zztighten/routes.h"

/* Dijkstra's search runs from both ends of the birth's edge. The head's side starts with that edge. */
enum side { HEAD, TAIL, SIDES };

/* A vertex, and whether the way there meets the death's edge. */
struct state {
	Cell vertex;
	bool meets;
};

/* The cheapest way so far from one side to a state. */
struct arrival {
	uint64_t cost;	      /* UNREACHED if there is none */
	struct passage along; /* its last edge; NONE at the start of the tail's side */
};

#define UNREACHED UINT64_MAX

enum { EDGES_PER_VISIT = 5 }; /* bounds a search whose edges mostly lead nowhere new */

struct visit {
	Cell vertex;
	struct arrival arrivals[SIDES][2]; /* then by `meets` */
};

/* A state that a side has yet to go on from. */
struct frontier {
	uint64_t cost;
	struct state state;
};

struct router {
	const struct coface_index *index;
	const struct cone *cone;
	struct routes *routes;
	const struct scope *scope;
	const struct bar *bar;
	ARRAY(struct visit) visits;
	size_t most_visits, edges_followed;
	uint32_t *visit_numbers; /* for each vertex, counted from 1; 0 if neither side has reached it */
	ARRAY(struct frontier) heaps[SIDES];
	uint64_t loop_cost;	      /* of the cheapest loop so far, or UNREACHED */
	struct state junction[SIDES]; /* where its sides join */
	Chain first;
	size_t work;
};

struct router *router_new(const struct coface_index *index)
{
	struct router *router = NEW(struct router, 1);
	*router = (struct router){.index = index,
				  .cone = index->cone,
				  .routes = routes_new(index),
				  .visit_numbers = NEW(uint32_t, index->cone->cells.count)};
	return router;
}

void router_free(struct router *router)
{
	routes_free(router->routes);
	free(router->visits.at);
	free(router->visit_numbers);
	free(router->heaps[HEAD].at);
	free(router->heaps[TAIL].at);
	free(router->first.at);
	free(router);
}

static bool is_nearer(const void *a, const void *b)
{
	const struct frontier *left = a, *right = b;
	const bool wins_tie =
		pack(left->state.vertex, left->state.meets) < pack(right->state.vertex, right->state.meets);
	return left->cost < right->cost + wins_tie;
}

/* Valid until another vertex is first reached. */
static inline struct arrival *arrival_at(struct router *router, enum side side, struct state state)
{
	if (!router->visit_numbers[state.vertex]) {
		const struct arrival none = {.cost = UNREACHED};
		APPEND(router->visits, (struct visit){state.vertex, {{none, none}, {none, none}}});
		router->visit_numbers[state.vertex] = (uint32_t)router->visits.count;
	}
	return &router->visits.at[router->visit_numbers[state.vertex] - 1].arrivals[side][state.meets];
}

/* Two ways to one vertex make a loop if just one of them meets the death's edge, or if there is no such edge. */
static void try_junction(struct router *router, enum side side, struct state state, uint64_t cost)
{
	const enum side other_side = side == HEAD ? TAIL : HEAD;
	const struct state other = {state.vertex, router->bar->death != NEVER && !state.meets};
	const uint64_t rest = arrival_at(router, other_side, other)->cost;
	if (rest == UNREACHED || cost + rest >= router->loop_cost)
		return;
	router->loop_cost = cost + rest;
	router->junction[side] = state;
	router->junction[other_side] = other;
}

static void arrive(struct router *router, enum side side, struct state state, struct arrival arrival)
{
	struct arrival *known = arrival_at(router, side, state);
	if (known->cost <= arrival.cost)
		return;
	*known = arrival;
	HEAP_PUSH(router->heaps[side], is_nearer, (struct frontier){arrival.cost, state});
	try_junction(router, side, state, arrival.cost);
}

/* No loop passes through a vertex that has only one edge. */
static void follow_edge(struct router *router, enum side side, struct frontier from, Cell edge)
{
	const struct carriage carriage = routes_costs(router->routes, edge);
	Cell tail = 0, head = 0;
	if ((!carriage.costs[0] && !carriage.costs[1]) || !edge_ends(router->cone, edge, &tail, &head))
		return;
	const Cell to = from.state.vertex == tail ? head : tail;
	if (coface_count(router->index, to) == 1)
		return;
	for (int meets = 0; meets + from.state.meets < 2; meets++)
		if (carriage.costs[meets])
			arrive(router, side, (struct state){to, meets || from.state.meets},
			       (struct arrival){from.cost + carriage.costs[meets], {edge, meets}});
}

static bool within_scope(const struct router *router)
{
	return router->visits.count < router->most_visits &&
	       router->edges_followed / EDGES_PER_VISIT < router->most_visits && router->work < router->scope->work;
}

/* Goes on from a side's nearest state, along the edges that the birth's edge finds there. */
static void advance(struct router *router, enum side side)
{
	const struct frontier nearest = router->heaps[side].at[0];
	const Step birth = router->bar->birth;
	HEAP_POP(router->heaps[side], is_nearer);
	if (nearest.cost > arrival_at(router, side, nearest.state)->cost)
		return;
	FOR_COFACES (walk, router->index, nearest.state.vertex, birth, birth, router->scope->spokes) {
		router->work++;
		router->edges_followed++;
		follow_edge(router, side, nearest, walk.coface);
		if (!within_scope(router))
			break;
	}
}

/* The side to go on from: the narrower. One that has run out may have passed over a hub's spokes, so the other goes on.
 * In a small network the head's side goes all the way. */
static enum side next_side(const struct router *router)
{
	const size_t heads = router->heaps[HEAD].count, tails = router->heaps[TAIL].count;
	return !router->scope->everywhere && tails && (!heads || tails < heads) ? TAIL : HEAD;
}

/* No loop that is yet to be found costs less. */
static uint64_t least_cost_left(const struct router *router)
{
	uint64_t cost = 0;
	for (enum side side = HEAD; side < SIDES; side++)
		cost += router->heaps[side].count ? router->heaps[side].at[0].cost : 0;
	return cost;
}

/* Leaves the cheapest loop that it has found by the time that the scope is used up. */
static void find_loop(struct router *router)
{
	const Cell first_edge = router->cone->cell_at.at[router->bar->birth];
	Cell tail = 0, head = 0;
	router->loop_cost = UNREACHED;
	router->edges_followed = 0;
	router->heaps[HEAD].count = router->heaps[TAIL].count = 0;
	if (!edge_ends(router->cone, first_edge, &tail, &head))
		return;
	const struct frontier start = {0, {tail, false}};
	arrive(router, TAIL, start.state, (struct arrival){0, {NONE, false}});
	follow_edge(router, HEAD, start, first_edge);
	if (!router->heaps[HEAD].count)
		return;
	while (router->heaps[next_side(router)].count && least_cost_left(router) < router->loop_cost &&
	       within_scope(router))
		advance(router, next_side(router));
}

/* Walks from the junction back to a side's start. The loop runs out along the head's side, and home along the tail's.
 */
static void build_side(struct router *router, enum side side, Pieces *vertical)
{
	const Cell first_edge = router->cone->cell_at.at[router->bar->birth];
	struct state state = router->junction[side];
	for (struct passage along = arrival_at(router, side, state)->along; along.edge != NONE;
	     along = arrival_at(router, side, state)->along) {
		Cell tail = 0, head = 0;
		edge_ends(router->cone, along.edge, &tail, &head);
		const Coef coef = (head == state.vertex) == (side == HEAD) ? 1 : router->index->field - 1;
		PUSH(router->first, (struct term){along.edge, coef});
		routes_unfold(router->routes, along, coef, vertical, &router->work, router->scope->work);
		INVARIANT(state.meets || !along.meets);
		state = (struct state){state.vertex == head ? tail : head, state.meets && !along.meets};
		if (along.edge == first_edge)
			break;
	}
	INVARIANT(!state.meets);
}

bool reroute(struct router *router, const struct prism *chain, const struct scope *scope, struct prism *rerouted)
{
	router->bar = &chain->bar;
	router->scope = scope;
	router->work = routes_find(router->routes, chain, scope);
	router->most_visits = scope_vertices(scope, chain->horizontal.count);
	find_loop(router);
	rerouted->bar = chain->bar;
	rerouted->vertical.count = router->first.count = 0;
	for (enum side side = HEAD; side < SIDES && router->loop_cost != UNREACHED; side++)
		build_side(router, side, &rerouted->vertical);
	while (router->visits.count)
		router->visit_numbers[router->visits.at[--router->visits.count].vertex] = 0;
	if (router->loop_cost == UNREACHED || router->work >= scope->work)
		return false;
	lift_cycle(rerouted, router->cone, router->index->field, &router->first);
	return true;
}
