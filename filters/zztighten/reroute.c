#include "filters/zztighten/reroute.h"

#include "common/base/heap.h"

/* An edge or a vertex, twice, plus one if the way there meets the death's edge. */
typedef uint32_t State;

/* How an edge is carried from some step on. That costs `reach` less the step. */
struct carriage {
	uint64_t reach;
	Cell across; /* the 2-cell that it is pushed across at `step`; NONE if it just stays */
	Step step;
	uint32_t parts; /* where the carriages of that cell's faces are, in the order of its boundary */
};

/* A vertex that the search has come to, along an edge. */
struct arrival {
	uint64_t cost;
	State edge, from;
};

struct router {
	const struct setting *setting;
	const struct cone *cone;
	uint32_t *found; /* for each state, its carriage or its arrival; 0 for none */
	Indices touched, parts, improved;
	ARRAY(struct carriage) carriages;
	ARRAY(struct arrival) arrivals;
	KeyedList heap, pending;
	Chain first;
	Step birth, end;
	Cell last_edge; /* NONE if the bar never dies */
	Cell next_cell; /* this one and all after it are inserted after the step that the pass has reached */
	size_t work, effort;
};

enum { LASTING = 1 }; /* the carriage of every edge that is there at the end */

struct router *router_new(const struct setting *setting)
{
	struct router *router = NEW(struct router, 1);
	*router = (struct router){
		.setting = setting, .cone = setting->cone, .found = NEW(uint32_t, 2 * setting->cone->cells.count)};
	return router;
}

void router_free(struct router *router)
{
	free(router->found);
	free(router->touched.at);
	free(router->parts.at);
	free(router->improved.at);
	free(router->carriages.at);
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

static uint32_t carriage_of(const struct router *router, State edge)
{
	if (router->found[edge])
		return router->found[edge];
	return router->cone->cells.at[edge / 2].out >= router->end && edge % 2 == (edge / 2 == router->last_edge)
		       ? LASTING
		       : 0;
}

/* ---- backward through the bar ---- */

/* Tries pushing the face at `entry` across a 2-cell, with the face at `meeting`, if any, the one that meets. */
static void try_push(struct router *router, Cell across, Step step, uint32_t entry, uint32_t meeting)
{
	const struct cone *cone = router->cone;
	const State edge = 2 * cone_face(cone, entry) + (meeting != entry);
	const uint32_t known = carriage_of(router, edge);
	const size_t parts = router->parts.count;
	uint64_t reach = step;
	bool possible = true;
	FOR_FACES (other, cone, across) {
		const uint32_t part =
			other == entry ? 0 : carriage_of(router, 2 * cone_face(cone, other) + (other == meeting));
		possible &= part || other == entry;
		reach += part ? router->carriages.at[part].reach - step : 0;
		PUSH(router->parts, part);
	}
	if (!possible || reach > UINT64_MAX >> 24 || (known && router->carriages.at[known].reach <= reach)) {
		router->parts.count = parts;
		return;
	}
	set_found(router, edge, router->carriages.count);
	PUSH(router->carriages, (struct carriage){reach, across, step, narrow_index(parts, "routes for one bar")});
	PUSH(router->improved, edge / 2);
}

static void try_cell(struct router *router, Cell across, Step step)
{
	const struct cone *cone = router->cone;
	FOR_FACES (meeting, cone, across) {
		const bool meets = carriage_of(router, 2 * cone_face(cone, meeting) + 1);
		FOR_FACES (entry, cone, across)
			if (meets || entry == meeting)
				try_push(router, across, step, entry, meeting);
		router->work++;
	}
}

/* An edge that is a vertex's last is in no cycle when it goes, so it needs no push. */
static bool is_pendant(struct router *router, Cell edge, Step step)
{
	const struct setting *setting = router->setting;
	FOR_FACES (entry, router->cone, edge) {
		const Cell vertex = cone_face(router->cone, entry);
		const uint32_t first = setting->starts[vertex];
		uint32_t place = first + (uint32_t)count_below(setting->cofaces + first,
							       setting->starts[vertex + 1] - first, router->next_cell);
		for (; place > first && !is_alive(router->cone, setting->cofaces[place - 1], step); place--)
			router->work++;
		if (place == first)
			return true;
	}
	return false;
}

static void undo_deletion(struct router *router, Cell cell, Step step)
{
	const struct setting *setting = router->setting;
	if (router->cone->cells.at[cell].dim == 1 && is_pendant(router, cell, step)) {
		set_found(router, 2 * cell, router->carriages.count);
		PUSH(router->carriages, (struct carriage){step, NONE, 0, 0});
	}
	if (router->cone->cells.at[cell].dim != 2 || !is_regular(router->cone, cell))
		return;
	router->improved.count = 0;
	try_cell(router, cell, step);
	for (size_t i = 0; i < router->improved.count && router->work < router->effort; i++) {
		const Cell edge = router->improved.at[i];
		FOR_COFACES (place, setting, edge)
			if (is_alive(router->cone, setting->cofaces[place], step - 1))
				try_cell(router, setting->cofaces[place], step);
	}
}

/* ---- the first cycle ---- */

static void arrive(struct router *router, State vertex, struct arrival arrival)
{
	if (router->found[vertex] && router->arrivals.at[router->found[vertex]].cost <= arrival.cost)
		return;
	set_found(router, vertex, router->arrivals.count);
	PUSH(router->arrivals, arrival);
	heap_push(&router->heap, (struct keyed){arrival.cost, vertex, 0});
}

static void follow_edge(struct router *router, Cell edge, State from, Cell to, uint64_t cost)
{
	for (uint32_t meets = 0; meets + from % 2 < 2; meets++) {
		const uint32_t carriage = carriage_of(router, 2 * edge + meets);
		if (carriage)
			arrive(router, 2 * to + from % 2 + meets,
			       (struct arrival){cost + router->carriages.at[carriage].reach - router->birth,
						2 * edge + meets, from});
	}
}

/* Dijkstra's search, from the head of the birth's edge round to its tail. Returns the state there, or NONE. */
static State find_loop(struct router *router, Cell first_edge)
{
	const struct setting *setting = router->setting;
	Cell tail = 0, head = 0;
	if (!edge_ends(router->cone, first_edge, &tail, &head))
		return NONE;
	const State goal = 2 * tail + (router->last_edge != NONE);
	follow_edge(router, first_edge, 2 * tail, head, 0);
	while (router->heap.count && router->work < router->effort) {
		const struct keyed nearest = heap_pop(&router->heap);
		if (nearest.index == goal)
			return goal;
		if (nearest.key > router->arrivals.at[router->found[nearest.index]].cost)
			continue;
		FOR_COFACES (place, setting, nearest.index / 2) {
			const Cell edge = setting->cofaces[place];
			if (edge >= first_edge)
				break;
			router->work++;
			if (is_alive(router->cone, edge, router->birth) && edge_ends(router->cone, edge, &tail, &head))
				follow_edge(router, edge, nearest.index, tail ^ head ^ nearest.index / 2, nearest.key);
		}
	}
	return NONE;
}

/* Turns the pending carriages, each with its edge's coefficient, into vertical pieces. */
static void unfold(struct router *router, struct prism *prism)
{
	const struct cone *cone = router->cone;
	const Field field = router->setting->field;
	while (router->pending.count && router->work++ < router->effort) {
		const struct keyed next = router->pending.at[--router->pending.count];
		const struct carriage *carriage = &router->carriages.at[next.index];
		if (carriage->across == NONE)
			continue;
		const uint32_t first = cone->cells.at[carriage->across].faces,
			       *parts = router->parts.at + carriage->parts;
		Coef coef = 0;
		FOR_FACES (entry, cone, carriage->across)
			if (!parts[entry - first])
				coef = field_negate(
					field, field_multiply(field, next.value, cone_face_coef(cone, entry, field)));
		PUSH(prism->vertical, (struct piece){carriage->step, carriage->step, carriage->across, coef});
		FOR_FACES (entry, cone, carriage->across)
			if (parts[entry - first])
				PUSH(router->pending,
				     (struct keyed){0, parts[entry - first],
						    field_multiply(field, coef, cone_face_coef(cone, entry, field))});
	}
}

static void build_chain(struct router *router, State state, Cell first_edge, struct prism *prism)
{
	const Field field = router->setting->field;
	for (Cell edge = NONE, tail = 0, head = 0; edge != first_edge;) {
		const struct arrival *arrival = &router->arrivals.at[router->found[state]];
		edge = arrival->edge / 2;
		edge_ends(router->cone, edge, &tail, &head);
		const Coef coef = head == state / 2 ? 1 : field - 1;
		PUSH(router->first, (struct term){edge, coef});
		PUSH(router->pending, (struct keyed){0, carriage_of(router, arrival->edge), coef});
		state = arrival->from;
	}
	prism->vertical.count = 0;
	unfold(router, prism);
	prism_lift(prism, router->cone, field, &router->first);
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
	router->parts.count = router->carriages.count = router->arrivals.count = router->heap.count =
		router->pending.count = router->first.count = 0;
	PUSH(router->arrivals, (struct arrival){0});
	PUSH(router->carriages, (struct carriage){0});
	PUSH(router->carriages, (struct carriage){router->end, NONE, 0, 0});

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
