#include "common/topology/cliques.h"

void graph_free(struct graph *graph)
{
	for (size_t i = 0; i < graph->vertices.count; i++)
		neighbours_free(&graph->vertices.at[i]);
	for (size_t i = 0; i < COUNT_OF(graph->candidates); i++)
		free(graph->candidates[i].at);
	free(graph->vertices.at);
	free(graph->marks.at);
	free(graph->gains.at);
}

/* A graph without triangles to fill never looks at its neighbours. */
void graph_link_numbered(struct graph *graph, struct edge edge, uint32_t number)
{
	if (graph->largest <= 2)
		return;
	while (graph->vertices.count <= MAX(edge.u, edge.v)) {
		APPEND(graph->vertices, (struct neighbour_set){0});
		PUSH(graph->marks, NONE);
	}
	neighbours_add(&graph->vertices.at[edge.u], edge.v, number);
	neighbours_add(&graph->vertices.at[edge.v], edge.u, number);
}

void graph_unlink(struct graph *graph, struct edge edge)
{
	if (graph->largest > 2) {
		neighbours_remove(&graph->vertices.at[edge.u], edge.v);
		neighbours_remove(&graph->vertices.at[edge.v], edge.u);
		graph->marks.at[edge.u] = graph->marks.at[edge.v] = NONE;
	}
}

/* Sets `both` to the vertex's neighbours in a list, in the list's order. */
static void keep_neighbours(struct graph *graph, Vertex vertex, Indices list, Indices *both)
{
	const struct neighbour_set *set = &graph->vertices.at[vertex];
	if (set->list.count > MARKS_A_SEARCH * list.count) {
		neighbours_among(set, list, false, both);
		return;
	}
	const Indices around = set->list;
	Vertex *marks = graph->marks.at;
	size_t count = both->count = 0;
	RESERVE(*both, list.count);
	for (size_t i = 0; i < around.count; i++)
		marks[around.at[i]] = vertex;
	for (size_t i = 0; i < list.count; i++) {
		both->at[count] = list.at[i];
		count += marks[list.at[i]] == vertex;
	}
	both->count = count;
}

struct search {
	struct graph *graph;
	struct vertex_order order;
	bool falling;
	CliqueVisitor *visit;
	void *context;
	size_t count, enough;
};

static bool is_after(const struct vertex_order *order, Vertex a, Vertex b)
{
	return vertex_order_compare(order, a, b) > 0;
}

/* The candidates of a size are the vertices that extend the clique. Each is tried with only the
 * smaller ones left, so cliques come in the order of binary counting, in which subsets are first. */
static void extend(struct search *search, const Vertex *clique, size_t size)
{
	struct graph *graph = search->graph;
	const Indices candidates = size < graph->largest ? graph->candidates[size] : (Indices){0};
	const bool leaves_only = !search->visit && size + 1 == graph->largest;
	search->count += 1 + (leaves_only ? candidates.count : 0);
	if (search->visit && !search->falling)
		search->visit(search->context, clique, size);
	for (size_t k = 0; !leaves_only && k < candidates.count && search->count <= search->enough; k++) {
		const size_t i = search->falling ? candidates.count - 1 - k : k;
		Vertex larger[DIM_LIMIT + 1];
		size_t place = size;
		for (; place && is_after(&search->order, clique[place - 1], candidates.at[i]); place--)
			larger[place] = clique[place - 1];
		larger[place] = candidates.at[i];
		while (place--)
			larger[place] = clique[place];
		if (size + 1 < graph->largest)
			keep_neighbours(graph, candidates.at[i], (Indices){candidates.at, i, 0},
					&graph->candidates[size + 1]);
		extend(search, larger, size + 1);
	}
	if (search->visit && search->falling)
		search->visit(search->context, clique, size);
}

size_t graph_cliques(struct graph *graph, struct edge edge, bool falling, CliqueVisitor *visit, void *context,
		     size_t enough)
{
	const struct vertex_order order = visit ? graph->order : (struct vertex_order){0};
	struct search search = {graph, order, falling, visit, context, 0, visit ? SIZE_MAX : enough};
	Vertex ends[] = {edge.u, edge.v};
	Indices *common = &graph->candidates[2];
	common->count = 0;
	if (graph_degree(graph, ends[0]) > graph_degree(graph, ends[1]))
		SWAP(Vertex, ends[0], ends[1]);
	if (graph_degree(graph, ends[0]))
		keep_neighbours(graph, ends[1], graph->vertices.at[ends[0]].list, common);
	if (order.compare && common->count > 1)
		sort_indices(common->at, common->count, order.compare, order.context);
	else if (common->count > 1 && graph->vertices.at[ends[0]].places)
		sort_numbers(common->at, common->count);
	if (is_after(&order, ends[0], ends[1]))
		SWAP(Vertex, ends[0], ends[1]);
	extend(&search, ends, 2);
	return search.count;
}

/* No more cliques come with an edge than there are subsets of the neighbours that an end has by then. */
static double most_new_cliques(struct graph *graph, const Edges *added)
{
	Indices *gains = &graph->gains;
	double total = 0;
	for (size_t i = 0; i < added->count; i++) {
		const struct edge edge = added->at[i];
		while (gains->count <= MAX(edge.u, edge.v))
			PUSH(*gains, 0);
		const size_t of_u = graph_degree(graph, edge.u) + gains->at[edge.u]++,
			     of_v = graph_degree(graph, edge.v) + gains->at[edge.v]++, degree = MIN(of_u, of_v);
		double subsets = 1;
		total += 1;
		for (size_t size = 0; size + 2 < graph->largest && size < degree; size++)
			total += subsets = subsets * (double)(degree - size) / (double)(size + 1);
	}
	for (size_t i = 0; i < added->count; i++)
		gains->at[added->at[i].u] = gains->at[added->at[i].v] = 0;
	return total;
}

/* Counting is needed only if the quick bound is over the limit. */
bool graph_would_pass(struct graph *graph, const Edges *added, size_t most)
{
	size_t count = 0;
	if (graph->largest <= 2 || added->count > most)
		return added->count > most;
	if (most_new_cliques(graph, added) <= (double)most)
		return false;
	for (size_t i = 0; i < added->count; i++)
		graph_link(graph, added->at[i]);
	for (size_t i = added->count; i--;) {
		if (count <= most)
			count += graph_cliques(graph, added->at[i], false, NULL, NULL, most - count);
		graph_unlink(graph, added->at[i]);
	}
	return count > most;
}
