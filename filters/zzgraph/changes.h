/* What the ways of reading a network share in writing it: vertices that follow their edges, and word of the time. */
#ifndef ZZGRAPH_CHANGES_H
#define ZZGRAPH_CHANGES_H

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

/* Set `every` in a zeroed one, and free `text.at` when done. */
struct next_cut {
	struct decimal every; /* as in struct chapters */
	struct decimal time;  /* without text at first */
	Text text;
};

/* Call once it is known that the next move is to this time. If that is past a cut of --every, the later stages are
 * told, so that they close the chapter without waiting for the move. */
void announce_move(struct next_cut *cut, struct flag_zigzag *flag, const struct decimal *time);

#endif
