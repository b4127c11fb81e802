#include "common/topology/density.h"

/* An edge of a collapse costs about as much as this many cells cost the whole pipeline. */
enum { CELLS_AN_EDGE = 8, SLACK = 20000 };

size_t density_allowance(size_t graph_cells)
{
	return SLACK + CELLS_AN_EDGE * graph_cells;
}

size_t density_room(const struct density *density, const struct change *change)
{
	return density_allowance(change->born.count + change->added.count) - MIN(density->excess, SLACK) -
	       change->born.count;
}

void density_add(struct density *density, const struct change *change, size_t cells)
{
	const size_t allowed = CELLS_AN_EDGE * (change->born.count + change->added.count);
	density->excess = MAX(density->excess + cells, allowed) - allowed;
	for (size_t i = 0; density->watched && i < change->born.count; i++) {
		while (density->alive.count <= change->born.at[i])
			APPEND(density->alive, (bool){false});
		density->alive.at[change->born.at[i]] = true;
	}
}

void density_remove(struct density *density, const struct change *change)
{
	for (size_t i = 0; density->watched && i < change->gone.count; i++)
		density->alive.at[change->gone.at[i]] = false;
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
