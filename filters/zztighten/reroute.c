#include "filters/zztighten/reroute.h"

#include "common/base/heap.h"
#include "common/topology/lift_cycle.h"

/* An edge or a vertex, and whether the way there meets the death's edge. */
typedef uint32_t State;

static State state_of(Cell cell, bool meets)
{
	return 2 * cell + meets;
}

static Cell state_cell(State state)
{
	return state / 2;
}

static bool state_meets(State state)
{
	return state % 2;
}

/* A route's place among those found. */
typedef uint32_t Route;

enum { NO_ROUTE, LASTING /* the route of every edge that is there at the end */ };

/* An edge that has yet to be carried along its route. */
struct load {
	Route route;
	Coef coef;
};

/* How an edge is carried from some step on. That costs `reach` less the step. */
struct route {
	uint64_t reach;
	Cell across; /* the 2-cell that it is pushed across at `step`; NONE if it just stays */
	Step step;
	uint32_t parts; /* where the routes of that cell's faces are, in the order of its boundary */
};

/* A vertex that the search has come to, along an edge. */
struct arrival {
	uint64_t cost;
	State edge, from;
};

/* A vertex that the search has yet to go on from. */
struct frontier {
	uint64_t cost;
	State vertex;
};

static bool is_nearer(const void *a, const void *b)
{
	const struct frontier *left = a, *right = b;
	return left->cost != right->cost ? left->cost < right->cost : left->vertex < right->vertex;
}

struct router {
	const struct coface_index *index;
	const struct cone *cone;
	uint32_t *found; /* for each state, its route or its arrival; 0 for none */
	Indices touched, parts, improved;
	ARRAY(struct route) routes;
	ARRAY(struct arrival) arrivals;
	ARRAY(struct frontier) heap;
	ARRAY(struct load) pending;
	Chain first;
	Step birth, end;
	Cell last_edge; /* NONE if the bar never dies */
	Cell next_cell; /* this one and all after it are inserted after the step that the pass has reached */
	size_t work, effort;
};

struct router *router_new(const struct coface_index *index)
{
	struct router *router = NEW(struct router, 1);
	*router = (struct router){
		.index = index, .cone = index->cone, .found = NEW(uint32_t, 2 * index->cone->cells.count)};
	return router;
}

void router_free(struct router *router)
{
	free(router->found);
	free(router->touched.at);
	free(router->parts.at);
	free(router->improved.at);
	free(router->routes.at);
	free(router->arrivals.at);
	free(router->heap.at);
	free(router->pending.at);
	free(router->first.at);
	free(router);
}

static void set_found(struct router *router, State state, size_t index)
{
	if (!router->found[state])
		PUSH(router->touched, state);
	router->found[state] = narrow_index(index, "routes for one bar");
}

static Route route_of(const struct router *router, State edge)
{
	if (router->found[edge])
		return router->found[edge];
	const Cell cell = state_cell(edge);
	const bool lasts = router->cone->cells.at[cell].out >= router->end;
	return lasts && state_meets(edge) == (cell == router->last_edge) ? LASTING : NO_ROUTE;
}

/* ---- backward through the bar ---- */

/* Tries pushing the face at `entry` across a 2-cell, with the face at `meeting`, if any, the one that meets. */
static void try_push(struct router *router, Cell across, Step step, uint32_t entry, uint32_t meeting)
{
	const struct cone *cone = router->cone;
	const State edge = state_of(cone_face(cone, entry), meeting != entry);
	const Route known = route_of(router, edge);
	const size_t parts = router->parts.count;
	uint64_t reach = step;
	bool possible = true;
	FOR_FACES (other, cone, across) {
		const Route part = other == entry
					   ? NO_ROUTE
					   : route_of(router, state_of(cone_face(cone, other), other == meeting));
		possible &= part || other == entry;
		reach += part ? router->routes.at[part].reach - step : 0;
		PUSH(router->parts, part);
	}
	if (!possible || reach > UINT64_MAX >> 24 || (known && router->routes.at[known].reach <= reach)) {
		router->parts.count = parts;
		return;
	}
	set_found(router, edge, router->routes.count);
	APPEND(router->routes, (struct route){reach, across, step, narrow_index(parts, "routes for one bar")});
	PUSH(router->improved, state_cell(edge));
}

static void try_cell(struct router *router, Cell across, Step step)
{
	const struct cone *cone = router->cone;
	FOR_FACES (meeting, cone, across) {
		const bool meets = route_of(router, state_of(cone_face(cone, meeting), true));
		FOR_FACES (entry, cone, across)
			if (meets || entry == meeting)
				try_push(router, across, step, entry, meeting);
		router->work++;
	}
}

/* An edge that is a vertex's last is in no cycle when it goes, so it needs no push. */
static bool is_pendant(struct router *router, Cell edge, Step step)
{
	const struct coface_index *index = router->index;
	FOR_FACES (entry, router->cone, edge) {
		const Cell vertex = cone_face(router->cone, entry);
		const uint32_t first = index->starts[vertex];
		uint32_t place = first + (uint32_t)count_below(index->cofaces + first,
							       index->starts[vertex + 1] - first, router->next_cell);
		for (; place > first && !is_alive(router->cone, index->cofaces[place - 1], step); place--)
			router->work++;
		if (place == first)
			return true;
	}
	return false;
}

static void undo_deletion(struct router *router, Cell cell, Step step)
{
	const struct coface_index *index = router->index;
	if (router->cone->cells.at[cell].dim == 1 && is_pendant(router, cell, step)) {
		set_found(router, state_of(cell, false), router->routes.count);
		APPEND(router->routes, (struct route){step, NONE, 0, 0});
	}
	if (router->cone->cells.at[cell].dim != 2 || !is_regular(router->cone, cell))
		return;
	router->improved.count = 0;
	try_cell(router, cell, step);
	for (size_t i = 0; i < router->improved.count && router->work < router->effort; i++) {
		const Cell edge = router->improved.at[i];
		FOR_COFACES (place, index, edge)
			if (is_alive(router->cone, index->cofaces[place], step - 1))
				try_cell(router, index->cofaces[place], step);
	}
}

/* ---- the first cycle ---- */

static void arrive(struct router *router, State vertex, struct arrival arrival)
{
	if (router->found[vertex] && router->arrivals.at[router->found[vertex]].cost <= arrival.cost)
		return;
	set_found(router, vertex, router->arrivals.count);
	APPEND(router->arrivals, arrival);
	HEAP_PUSH(router->heap, is_nearer, (struct frontier){arrival.cost, vertex});
}

static void follow_edge(struct router *router, Cell edge, State from, Cell to, uint64_t cost)
{
	for (uint32_t meets = 0; meets + state_meets(from) < 2; meets++) {
		const Route route = route_of(router, state_of(edge, meets));
		if (route)
			arrive(router, state_of(to, meets || state_meets(from)),
			       (struct arrival){cost + router->routes.at[route].reach - router->birth,
						state_of(edge, meets), from});
	}
}

/* Dijkstra's search, from the head of the birth's edge round to its tail. Returns the state there, or NONE. */
static State find_loop(struct router *router, Cell first_edge)
{
	const struct coface_index *index = router->index;
	Cell tail = 0, head = 0;
	if (!edge_ends(router->cone, first_edge, &tail, &head))
		return NONE;
	const State goal = state_of(tail, router->last_edge != NONE);
	follow_edge(router, first_edge, state_of(tail, false), head, 0);
	while (router->heap.count && router->work < router->effort) {
		const struct frontier nearest = router->heap.at[0];
		HEAP_POP(router->heap, is_nearer);
		if (nearest.vertex == goal)
			return goal;
		if (nearest.cost > router->arrivals.at[router->found[nearest.vertex]].cost)
			continue;
		FOR_COFACES (place, index, state_cell(nearest.vertex)) {
			const Cell edge = index->cofaces[place];
			if (edge >= first_edge)
				break;
			router->work++;
			if (is_alive(router->cone, edge, router->birth) && edge_ends(router->cone, edge, &tail, &head))
				follow_edge(router, edge, nearest.vertex, tail ^ head ^ state_cell(nearest.vertex),
					    nearest.cost);
		}
	}
	return NONE;
}

/* Turns the pending routes, each with its edge's coefficient, into vertical pieces. */
static void unfold(struct router *router, struct prism *prism)
{
	const struct cone *cone = router->cone;
	const Field field = router->index->field;
	while (router->pending.count && router->work++ < router->effort) {
		const struct load next = router->pending.at[--router->pending.count];
		const struct route *route = &router->routes.at[next.route];
		if (route->across == NONE)
			continue;
		const uint32_t first = cone->cells.at[route->across].faces, *parts = router->parts.at + route->parts;
		Coef coef = 0;
		FOR_FACES (entry, cone, route->across)
			if (!parts[entry - first])
				coef = field_negate(
					field, field_multiply(field, next.coef, cone_face_coef(cone, entry, field)));
		APPEND(prism->vertical, (struct piece){route->step, route->step, route->across, coef});
		FOR_FACES (entry, cone, route->across)
			if (parts[entry - first])
				APPEND(router->pending,
				       (struct load){parts[entry - first],
						     field_multiply(field, coef, cone_face_coef(cone, entry, field))});
	}
}

static void build_chain(struct router *router, State state, Cell first_edge, struct prism *prism)
{
	const Field field = router->index->field;
	for (Cell edge = NONE, tail = 0, head = 0; edge != first_edge;) {
		const struct arrival *arrival = &router->arrivals.at[router->found[state]];
		edge = state_cell(arrival->edge);
		edge_ends(router->cone, edge, &tail, &head);
		const Coef coef = head == state_cell(state) ? 1 : field - 1;
		PUSH(router->first, (struct term){edge, coef});
		APPEND(router->pending, (struct load){route_of(router, arrival->edge), coef});
		state = arrival->from;
	}
	prism->vertical.count = 0;
	unfold(router, prism);
	lift_cycle(prism, router->cone, field, &router->first);
}

bool reroute(struct router *router, struct prism *prism, size_t effort)
{
	const struct cone *cone = router->cone;
	const struct bar *bar = &prism->bar;
	router->birth = bar->birth;
	router->end = finite_step(cone, bar->death);
	router->last_edge = bar->death == NEVER ? NONE : cone->cell_at.at[bar->death];
	router->work = router->end - router->birth;
	router->effort = effort;
	router->next_cell = (Cell)cone->cells.count;
	router->parts.count = router->routes.count = router->arrivals.count = router->heap.count =
		router->pending.count = router->first.count = 0;
	APPEND(router->arrivals, (struct arrival){0});
	APPEND(router->routes, (struct route){0});
	APPEND(router->routes, (struct route){router->end, NONE, 0, 0});

	for (Step step = router->end - 1; step > bar->birth && router->work < effort; step--)
		if (cone_inserts(cone, step))
			router->next_cell = cone->cell_at.at[step];
		else
			undo_deletion(router, cone->cell_at.at[step], step);
	const State goal = find_loop(router, cone->cell_at.at[bar->birth]);
	if (goal != NONE)
		build_chain(router, goal, cone->cell_at.at[bar->birth], prism);
	while (router->touched.count)
		router->found[router->touched.at[--router->touched.count]] = 0;
	return goal != NONE && router->work < effort;
}
