#include "common/topology/density.h"

/* An edge of a collapse costs about as much as this many cells cost the whole pipeline. */
enum { CELLS_AN_EDGE = 5, SLACK = 10000, MOST_DOUBLINGS = 20 };

static size_t allowance(const struct density *density, size_t graph_cells)
{
	return (size_t)MIN(((uint64_t)CELLS_AN_EDGE << (density->scattered + density->doublings)) * graph_cells,
			   (uint64_t)STEP_LIMIT);
}

size_t density_limit(const struct density *density, size_t graph_cells, bool with_slack)
{
	return (with_slack ? SLACK : 0) + (allowance(density, graph_cells) + graph_cells) / 2;
}

size_t density_room(const struct density *density, size_t graph_cells, size_t cells, size_t old_graph_cells)
{
	if (!cells)
		return density_limit(density, graph_cells, true);
	const size_t slack = SLACK + 2 * cells, standing = SLACK + allowance(density, old_graph_cells);
	return allowance(density, graph_cells) +
	       MIN(slack - MIN(density->excess, slack), standing - MIN(cells, standing));
}

void density_count(struct density *density, size_t graph_cells, size_t cells, bool collapsed)
{
	const size_t allowed = allowance(density, graph_cells) / (collapsed ? 2 : 1);
	density->excess = MAX(density->excess + cells, allowed) - allowed;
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
