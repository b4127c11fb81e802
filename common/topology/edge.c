#include "common/topology/edge.h"

#include "common/base/radix_sort.h"

/* A stable counting sort by one end. */
static void sort_by_end(const struct edge *from, struct edge *to, size_t count, bool by_u, size_t vertices)
{
	size_t *starts = NEW(size_t, vertices + 1);
	for (size_t i = 0; i < count; i++)
		starts[1 + (size_t)(by_u ? from[i].u : from[i].v)]++;
	for (size_t vertex = 0; vertex < vertices; vertex++)
		starts[vertex + 1] += starts[vertex];
	for (size_t i = 0; i < count; i++)
		to[starts[by_u ? from[i].u : from[i].v]++] = from[i];
	free(starts);
}

void edges_sort(Edges *edges)
{
	Edges spare = {0};
	Vertex last = 0;
	for (size_t i = 0; i < edges->count; i++)
		last = MAX(last, edges->at[i].v);
	RESERVE(spare, edges->count);
	sort_by_end(edges->at, spare.at, edges->count, false, (size_t)last + 1);
	sort_by_end(spare.at, edges->at, edges->count, true, (size_t)last + 1);
	free(spare.at);
	UNIQUE(*edges, edge_key);
}

void change_free(struct change *change)
{
	free(change->born.at);
	free(change->gone.at);
	free(change->added.at);
	free(change->removed.at);
}
