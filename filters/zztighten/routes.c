#include "filters/zztighten/routes.h"

#include "common/base/invariant.h"

/* A route's place among those found. */
typedef uint32_t Route;

enum { NO_ROUTE, STAYS /* the edge lasts to the end, or is pendant when it goes */, FIRST_PUSH };

/* So many cells are near for each vertex of the scope. That leaves work enough for the pass and the search to come. */
enum { NEAR_CELLS_PER_VERTEX = 2, WORK_PER_NEAR_VERTEX = 32 };

enum { WORK_PER_TRIANGLE = 3 }; /* at the least, in the pass */

/* An edge is pushed across a 2-cell at a step. To carry it from an earlier step costs `reach` less that step. */
struct push {
	uint64_t reach;
	Cell across;
	Step step;
	uint32_t parts; /* where the routes of that cell's faces are, in the order of its boundary; the edge has none */
};

/* An edge that has yet to be carried along its route. */
struct load {
	Route route;
	Coef coef;
};

struct routes {
	const struct coface_index *index;
	const struct cone *cone;
	const struct scope *scope;
	Step birth, end;
	Cell last_edge;		   /* the death's; NONE if the bar never dies */
	ARRAY(struct push) pushes; /* by route */
	Route *found;		   /* for each passage, its cheapest push so far */
	Indices touched;	   /* the slots of `found` that hold one */
	Indices parts, improved;
	bool confined;	 /* only the cells that are near may be crossed */
	bool *is_near;	 /* for each cell */
	Indices near;	 /* the cells for which that holds; edges in the order of their distance from the chain */
	Words deletions; /* of the near 2-cells: the step, and the cell */
	ARRAY(struct load) pending;
	size_t work;
};

struct routes *routes_new(const struct coface_index *index)
{
	const size_t count = index->cone->cells.count;
	struct routes *routes = NEW(struct routes, 1);
	*routes = (struct routes){
		.index = index, .cone = index->cone, .found = NEW(Route, 2 * count), .is_near = NEW(bool, count)};
	return routes;
}

void routes_free(struct routes *routes)
{
	free(routes->pushes.at);
	free(routes->found);
	free(routes->touched.at);
	free(routes->parts.at);
	free(routes->improved.at);
	free(routes->is_near);
	free(routes->near.at);
	free(routes->deletions.at);
	free(routes->pending.at);
	free(routes);
}

static uint32_t slot_of(struct passage passage)
{
	return 2 * passage.edge + passage.meets;
}

/* A pendant edge is in no cycle when it goes, so it needs no push. */
static inline Route route_of(const struct routes *routes, struct passage passage)
{
	if (routes->touched.count && routes->found[slot_of(passage)])
		return routes->found[slot_of(passage)];
	if (routes->cone->cells.at[passage.edge].out < routes->end)
		return !passage.meets && routes->index->pendant_ends[passage.edge] ? STAYS : NO_ROUTE;
	return passage.meets == (passage.edge == routes->last_edge) ? STAYS : NO_ROUTE;
}

static uint64_t reach_of(const struct routes *routes, Cell edge, Route route)
{
	INVARIANT(route != NO_ROUTE);
	return route == STAYS ? MIN(routes->cone->cells.at[edge].out, routes->end) : routes->pushes.at[route].reach;
}

struct carriage routes_costs(const struct routes *routes, Cell edge)
{
	struct carriage carriage = {0};
	for (int meets = 0; meets < 2; meets++) {
		const Route route = route_of(routes, (struct passage){edge, meets});
		carriage.costs[meets] = route ? reach_of(routes, edge, route) - routes->birth : 0;
	}
	return carriage;
}

/* ---- backward through the bar ---- */

/* Tries pushing the face at `entry` across a 2-cell, with the face at `meeting`, if another, the one that meets. */
static void try_push(struct routes *routes, Cell across, Step step, uint32_t entry, uint32_t meeting)
{
	const struct cone *cone = routes->cone;
	const struct passage pushed = {cone_face(cone, entry), meeting != entry};
	uint64_t reach = step;
	FOR_FACES (other, cone, across) {
		const Cell face = cone_face(cone, other);
		const Route part =
			other == entry ? NO_ROUTE : route_of(routes, (struct passage){face, other == meeting});
		if (!part && other != entry)
			return;
		reach += part ? reach_of(routes, face, part) - step : 0;
	}
	const Route known = route_of(routes, pushed);
	if (reach > UINT64_MAX >> 24 || (known && reach_of(routes, pushed.edge, known) <= reach))
		return;
	const uint32_t parts = narrow_index(routes->parts.count, "routes for one bar");
	FOR_FACES (other, cone, across)
		PUSH(routes->parts,
		     other == entry ? NO_ROUTE
				    : route_of(routes, (struct passage){cone_face(cone, other), other == meeting}));
	if (known < FIRST_PUSH)
		PUSH(routes->touched, slot_of(pushed));
	routes->found[slot_of(pushed)] = narrow_index(routes->pushes.count, "routes for one bar");
	APPEND(routes->pushes, (struct push){reach, across, step, parts});
	PUSH(routes->improved, pushed.edge);
}

static void try_cell(struct routes *routes, Cell across, Step step)
{
	const struct cone *cone = routes->cone;
	FOR_FACES (meeting, cone, across) {
		const bool meets = route_of(routes, (struct passage){cone_face(cone, meeting), true});
		FOR_FACES (entry, cone, across)
			if (meets || entry == meeting)
				try_push(routes, across, step, entry, meeting);
		routes->work++;
	}
}

/* Every route found so far starts at a later step than this 2-cell's deletion. */
static void undo_deletion(struct routes *routes, Cell cell)
{
	const Step step = routes->cone->cells.at[cell].out;
	routes->improved.count = 0;
	try_cell(routes, cell, step);
	for (size_t i = 0; i < routes->improved.count && routes->work < routes->scope->work; i++)
		FOR_COFACES (walk, routes->index, routes->improved.at[i], step - 1, step, routes->scope->spokes)
			if (!routes->confined || routes->is_near[walk.coface])
				try_cell(routes, walk.coface, step);
}

/* ---- the cells near a chain ---- */

static void mark_near(struct routes *routes, Cell cell)
{
	if (!routes->is_near[cell])
		PUSH(routes->near, cell);
	routes->is_near[cell] = true;
}

/* Marks a 2-cell and its edges. */
static void add_near(struct routes *routes, Cell across)
{
	if (routes->is_near[across])
		return;
	mark_near(routes, across);
	if (routes->cone->cells.at[across].out < routes->end)
		PUSH(routes->deletions, pack(routes->cone->cells.at[across].out, across));
	FOR_FACES (entry, routes->cone, across)
		mark_near(routes, cone_face(routes->cone, entry));
}

/* Spreads from the chain's edges across the 2-cells of the bar's life. */
static void find_near(struct routes *routes, const struct prism *chain, size_t most_vertices)
{
	for (size_t i = 0; i < chain->horizontal.count; i++)
		mark_near(routes, chain->horizontal.at[i].cell);
	for (size_t i = 0; i < chain->vertical.count; i++)
		if (is_regular(routes->cone, chain->vertical.at[i].cell))
			add_near(routes, chain->vertical.at[i].cell);
	const size_t most_cells =
		routes->near.count +
		NEAR_CELLS_PER_VERTEX * MIN(most_vertices, routes->scope->work / WORK_PER_NEAR_VERTEX);
	for (size_t next = 0; next < routes->near.count && routes->near.count < most_cells; next++) {
		const Cell edge = routes->near.at[next];
		if (routes->cone->cells.at[edge].dim != 1)
			continue;
		struct coface_walk walk =
			walk_start(routes->index, edge, routes->birth, routes->end, routes->scope->spokes);
		while (routes->near.count < most_cells && walk_next(routes->index, &walk))
			add_near(routes, walk.coface);
	}
	routes->work += routes->near.count;
	SORT(routes->deletions, word_key);
}

static void start_bar(struct routes *routes, const struct bar *bar, const struct scope *scope)
{
	while (routes->touched.count)
		routes->found[routes->touched.at[--routes->touched.count]] = NO_ROUTE;
	while (routes->near.count)
		routes->is_near[routes->near.at[--routes->near.count]] = false;
	RESIZE(routes->pushes, FIRST_PUSH);
	routes->parts.count = routes->deletions.count = routes->work = 0;
	routes->scope = scope;
	routes->birth = bar->birth;
	routes->end = finite_step(routes->cone, bar->death);
	routes->last_edge = bar->death == NEVER ? NONE : routes->cone->cell_at.at[bar->death];
}

size_t routes_find(struct routes *routes, const struct prism *chain, const struct scope *scope)
{
	start_bar(routes, &chain->bar, scope);
	const Indices *all = &routes->index->deletions;
	const size_t first = count_below(all->at, all->count, routes->birth),
		     end = count_below(all->at, all->count, routes->end);
	routes->confined = first < end && (!scope->everywhere || (end - first) * WORK_PER_TRIANGLE > scope->work);
	if (routes->confined) {
		find_near(routes, chain, scope_vertices(scope, chain->horizontal.count));
		for (size_t i = routes->deletions.count; i-- && routes->work < scope->work;)
			undo_deletion(routes, (Cell)routes->deletions.at[i]);
	} else {
		for (size_t i = end; i-- > first && routes->work < scope->work;)
			undo_deletion(routes, routes->cone->cell_at.at[all->at[i]]);
	}
	return routes->work;
}

/* ---- forward along a route ---- */

void routes_unfold(struct routes *routes, struct passage passage, Coef coef, Pieces *vertical, size_t *work,
		   size_t most)
{
	const struct cone *cone = routes->cone;
	const Field field = routes->index->field;
	routes->pending.count = 0;
	APPEND(routes->pending, (struct load){route_of(routes, passage), coef});
	while (routes->pending.count && (*work)++ < most) {
		const struct load load = routes->pending.at[--routes->pending.count];
		INVARIANT(load.route != NO_ROUTE);
		if (load.route == STAYS)
			continue;
		const struct push *push = &routes->pushes.at[load.route];
		const uint32_t first = cone->cells.at[push->across].faces;
		const Route *parts = routes->parts.at + push->parts;
		Coef multiple = 0; /* of the 2-cell, whose boundary cancels the load */
		FOR_FACES (entry, cone, push->across)
			if (!parts[entry - first])
				multiple = field_negate(
					field, field_multiply(field, load.coef, cone_face_coef(cone, entry, field)));
		APPEND(*vertical, (struct piece){push->step, push->step, push->across, multiple});
		FOR_FACES (entry, cone, push->across)
			if (parts[entry - first])
				APPEND(routes->pending,
				       (struct load){
					       parts[entry - first],
					       field_multiply(field, multiple, cone_face_coef(cone, entry, field))});
	}
}
