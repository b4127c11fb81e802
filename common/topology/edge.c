#include "common/topology/edge.h"

#include "common/base/radix_sort.h"

void edges_sort(Edges *edges)
{
	SORT(*edges, edge_key);
	UNIQUE(*edges, edge_key);
}

void change_free(struct change *change)
{
	free(change->born.at);
	free(change->gone.at);
	free(change->added.at);
	free(change->removed.at);
}
