#include "common/topology/edge.h"

#include "common/base/radix_sort.h"

void edges_sort(Edges *edges)
{
	SORT(*edges, edge_key);
	UNIQUE(*edges, edge_key);
}
