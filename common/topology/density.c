#include "common/topology/density.h"

/* The cells for each vertex and edge from which a collapse is worth a trial, and the share of a full complex's cells
 * below which it then pays. */
enum { CELLS_AN_EDGE = 2, SCATTERED_FACTOR = 5, KEPT_PERCENT = 70, CLOSED_PERCENT = 40 };

/* A complex within SMALL cells, and a history within SLACK, are cheap anyway. */
enum { SMALL = 2000, SLACK = 10000, MOST_DOUBLINGS = 20 };

static size_t allowance(const struct density *density, size_t graph_cells)
{
	const uint64_t each = (uint64_t)CELLS_AN_EDGE * (density->scattered ? SCATTERED_FACTOR : 1)
			      << density->doublings;
	return (size_t)MIN(each * graph_cells, (uint64_t)STEP_LIMIT);
}

/* For a whole graph. It grows by half the allowance, since an edge that comes later brings about twice the cliques that
 * the graph has for each. */
static size_t whole_allowance(const struct density *density, size_t graph_cells)
{
	return allowance(density, graph_cells) / 2 + 2 * graph_cells - graph_cells / 4;
}

static bool has_more_cells(const struct change *whole, size_t largest, size_t most)
{
	struct graph graph = {.largest = largest};
	const bool more = whole->born.count > most || graph_would_pass(&graph, &whole->added, most - whole->born.count);
	graph_free(&graph);
	return more;
}

bool density_is_high(const struct density *density, const struct change *whole, size_t largest, size_t most)
{
	return has_more_cells(whole, largest,
			      MIN(whole_allowance(density, whole->born.count + whole->added.count), most));
}

/* Whether triangles are not few, and CLOSED_PERCENT of the pairs of edges at a vertex close to one. That share is 59%
 * for random points in a plane and 47% in space, but less among packed atoms that see only their first shell. */
static bool is_clustered(const struct change *whole)
{
	const size_t graph_cells = whole->born.count + whole->added.count;
	Indices degrees = {0};
	uint64_t pairs = 0;
	for (const struct edge *edge = whole->added.at; edge < whole->added.at + whole->added.count; edge++) {
		while (degrees.count <= MAX(edge->u, edge->v))
			PUSH(degrees, 0);
		pairs += (uint64_t)degrees.at[edge->u]++ + degrees.at[edge->v]++;
	}
	free(degrees.at);
	return has_more_cells(whole, 3,
			      graph_cells + (size_t)MAX(pairs * CLOSED_PERCENT / 300, (uint64_t)graph_cells / 3));
}

bool density_favours_collapse(const struct density *density, const struct change *whole, size_t largest, size_t most)
{
	return has_more_cells(whole, largest, MIN((size_t)SMALL, most)) &&
	       (density_is_high(density, whole, largest, most) ||
		(!density->scattered && !density->doublings && largest > 2 && whole->added.count &&
		 is_clustered(whole)));
}

size_t density_room(const struct density *density, size_t graph_cells, size_t cells, size_t old_graph_cells)
{
	const size_t slack = SLACK + 3 * cells, standing = SLACK + 2 * whole_allowance(density, old_graph_cells);
	return allowance(density, graph_cells) +
	       MIN(slack - MIN(density->excess, slack), standing - MIN(cells, standing));
}

static void add_excess(struct density *density, size_t cells, size_t allowed)
{
	density->excess = MAX(density->excess + cells, allowed) - allowed;
}

void density_count(struct density *density, size_t graph_cells, size_t cells)
{
	add_excess(density, cells, allowance(density, graph_cells));
}

size_t density_worth_counting(const struct density *density, size_t cells)
{
	return (size_t)((uint64_t)(density->excess + cells) * 100 / KEPT_PERCENT);
}

void density_count_collapsed(struct density *density, size_t full_cells, size_t cells)
{
	add_excess(density, cells, (size_t)((uint64_t)full_cells * KEPT_PERCENT / 100));
}

bool density_relent(struct density *density, size_t graph_cells)
{
	if (density->excess <= SLACK + allowance(density, graph_cells))
		return false;
	density->doublings += density->doublings < MOST_DOUBLINGS;
	density->excess = 0;
	return true;
}

void density_mark_vertices(struct density *density, const Indices *vertices, bool alive)
{
	for (size_t i = 0; density->watched && i < vertices->count; i++) {
		while (density->alive.count <= vertices->at[i])
			APPEND(density->alive, (bool){false});
		density->alive.at[vertices->at[i]] = alive;
	}
}

struct change density_whole_graph(const struct density *density, const struct graph *graph)
{
	struct change whole = {0};
	for (Vertex vertex = 0; vertex < density->alive.count; vertex++) {
		if (density->alive.at[vertex])
			PUSH(whole.born, vertex);
		for (size_t i = 0; i < graph_degree(graph, vertex); i++) {
			const struct edge edge = {vertex, graph->vertices.at[vertex].list.at[i]};
			if (edge.u < edge.v)
				APPEND(whole.added, edge);
		}
	}
	return whole;
}
