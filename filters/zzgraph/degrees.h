/* Vertices that are alive while they have an edge. */
#ifndef ZZGRAPH_DEGREES_H
#define ZZGRAPH_DEGREES_H

#include "formats/streams/flag_zigzag.h"

/* Adds an edge to a change, and each end whose degree leaves or reaches 0. At one time the edges that come must be
 * added before those that go, so that a vertex that only changes partners stays. */
static inline void change_edge(struct change *change, struct edge edge, bool goes, uint32_t *degrees)
{
	const Vertex ends[] = {edge.u, edge.v};
	APPEND(*(goes ? &change->removed : &change->added), edge);
	for (size_t i = 0; i < 2; i++)
		if (goes ? !--degrees[ends[i]] : !degrees[ends[i]]++)
			PUSH(*(goes ? &change->gone : &change->born), ends[i]);
}

#endif
