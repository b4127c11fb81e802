/* Makes a collapse sequence valid after a small change, by testing only the edges that the change can affect. */
#ifndef TOPOLOGY_COLLAPSE_REPAIR_H
#define TOPOLOGY_COLLAPSE_REPAIR_H

#include "common/topology/collapse_sequence.h"

/* A triangle on the edge that is being looked at. */
struct triangle {
	Rank end;		/* the smaller rank of its other two edges */
	uint32_t first, second; /* those edges, by rank */
	Vertex apex;
};

/* Scratch space, which starts zeroed. */
struct repair {
	struct collapse_sequence *sequence;
	size_t work; /* edges looked at; it decides when to give up, and so which steps are written */
	ARRAY(struct test {
		Rank rank;
		uint32_t number;
	}) tests; /* a heap, the least rank first */
	ARRAY(struct triangle) triangles;
	Indices marks;	/* for each vertex, the number of an edge to it while it is marked, and otherwise NONE */
	Indices apexes; /* those that are marked while an edge is taken out */
	ARRAY(struct meeting {
		Vertex vertex;
		uint32_t edge, mark;
	}) meetings; /* the marked neighbours of a vertex, with its edges to them */
	Indices newly_kept;
	uint32_t earlier_delays; /* the sequence's count when this repair began */
};

/* Kept edges stay kept. Returns false if it gave up, after more than `budget` lookups. A replay of the same change must
 * then follow. */
bool sequence_repair(struct collapse_sequence *sequence, const struct sequence_change *change, struct repair *repair,
		     size_t budget);
void repair_free(struct repair *repair);

#endif
