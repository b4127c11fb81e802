#include "common/topology/cliques.h"

#include "common/base/sort.h"

enum { LOPSIDED = 16 };

struct graph graph_new(size_t vertex_count, size_t largest)
{
	return (struct graph){
		.neighbours = NEW(Indices, vertex_count), .vertex_count = vertex_count, .largest = largest};
}

void graph_free(struct graph *graph)
{
	for (size_t i = 0; i < graph->vertex_count; i++)
		free(graph->neighbours[i].at);
	for (size_t i = 0; i < COUNT_OF(graph->candidates); i++)
		free(graph->candidates[i].at);
	free(graph->neighbours);
}

static void add_neighbour(Indices *list, Vertex vertex)
{
	RESERVE(*list, 1);
	const size_t place = count_below(list->at, list->count, vertex);
	memmove(list->at + place + 1, list->at + place, (list->count++ - place) * sizeof *list->at);
	list->at[place] = vertex;
}

static void remove_neighbour(Indices *list, Vertex vertex)
{
	const size_t place = count_below(list->at, list->count, vertex);
	memmove(list->at + place, list->at + place + 1, (--list->count - place) * sizeof *list->at);
	if (!list->count) {
		free(list->at);
		*list = (Indices){0};
	}
}

/* A graph without triangles to fill never looks at its neighbours. */
void graph_link(struct graph *graph, struct edge edge)
{
	if (graph->largest > 2) {
		add_neighbour(&graph->neighbours[edge.u], edge.v);
		add_neighbour(&graph->neighbours[edge.v], edge.u);
	}
}

void graph_unlink(struct graph *graph, struct edge edge)
{
	if (graph->largest > 2) {
		remove_neighbour(&graph->neighbours[edge.u], edge.v);
		remove_neighbour(&graph->neighbours[edge.v], edge.u);
	}
}

static void intersect(Indices a, Indices b, Indices *both)
{
	if (a.count > b.count)
		SWAP(Indices, a, b);
	both->count = 0;
	RESERVE(*both, a.count);
	const bool search = a.count * LOPSIDED < b.count;
	size_t count = 0;
	for (size_t i = 0, j = 0; i < a.count && j < b.count;) {
		if (search && (j += count_below(b.at + j, b.count - j, a.at[i])) == b.count)
			break;
		const Vertex left = a.at[i], right = b.at[j];
		both->at[count] = left;
		count += left == right;
		i += left <= right;
		j += right <= left;
	}
	both->count = count;
}

struct search {
	struct graph *graph;
	bool falling;
	CliqueVisitor *visit;
	void *context;
	size_t count, enough;
};

/* The candidates of a size are the vertices that extend the clique. Each is tried with only the
 * lesser ones left, so cliques come in the order of binary counting, in which subsets are first. */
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
		for (; place && clique[place - 1] > candidates.at[i]; place--)
			larger[place] = clique[place - 1];
		larger[place] = candidates.at[i];
		while (place--)
			larger[place] = clique[place];
		if (size + 1 < graph->largest)
			intersect((Indices){candidates.at, i, 0}, graph->neighbours[candidates.at[i]],
				  &graph->candidates[size + 1]);
		extend(search, larger, size + 1);
	}
	if (search->visit && search->falling)
		search->visit(search->context, clique, size);
}

size_t graph_cliques(struct graph *graph, struct edge edge, bool falling, CliqueVisitor *visit, void *context,
		     size_t enough)
{
	struct search search = {graph, falling, visit, context, 0, visit ? SIZE_MAX : enough};
	const Vertex ends[] = {edge.u, edge.v};
	intersect(graph->neighbours[ends[0]], graph->neighbours[ends[1]], &graph->candidates[2]);
	extend(&search, ends, 2);
	return search.count;
}
