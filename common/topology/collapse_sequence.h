/* A graph with the order in which its edges collapse: zigzag-collapse(7).
 *
 * Each edge has a rank. The sequence is valid if every edge that is neither absent nor kept is dominated among the
 * edges of its rank or higher. Then the kept edges have the flag complex of the graph, up to homotopy. */
#ifndef TOPOLOGY_COLLAPSE_SEQUENCE_H
#define TOPOLOGY_COLLAPSE_SEQUENCE_H

#include "common/topology/cliques.h"

/* The high half is a stage, and the low half orders the edges that were delayed to that stage. No two edges have
 * the same rank, but for these two. */
typedef uint64_t Rank;
#define RANK_ABSENT UINT64_C(0)
#define RANK_KEPT UINT64_MAX

#define MIDDLE_STAGE (UINT32_C(1) << 31)

struct ranked_edge {
	struct edge edge;
	Rank rank;
	Vertex dominator;      /* the last that was found, or NONE */
	uint8_t delays;	       /* in the repair that last delayed it */
	bool written, leaving; /* for the owner */
};

struct collapse_sequence {
	ARRAY(struct ranked_edge) edges; /* the numbers of those in `unused` are free, and they are absent */
	Indices unused;
	struct graph graph; /* has the absent edges too, and their numbers */
	size_t vertex_count;
	struct stages {
		uint32_t first, last, delays; /* the range of stages in use, and the count that orders delayed edges */
	} stages, stages_before_trial;

	Indices flipped; /* edges that became kept or ceased to be, some more than once */
	bool trial;	 /* every change is logged, to be undone */
	ARRAY(struct old_rank {
		Rank rank;
		uint32_t number;
		Vertex dominator;
	}) log;
};

/* What a sequence is to be made valid for, as lists of edges' numbers. */
struct sequence_change {
	Indices arriving; /* absent edges that are now in the graph */
	Indices leaving;  /* edges that are now absent */
	Indices pinned;	  /* edges that must be kept */
};

struct collapse_sequence sequence_new(void);
void sequence_free(struct collapse_sequence *sequence);

/* The new edge is absent. Returns its number. */
uint32_t sequence_add(struct collapse_sequence *sequence, struct edge edge);

/* The edge must be absent. */
void sequence_remove(struct collapse_sequence *sequence, uint32_t number);

/* The number of the edge between two vertices, or NONE. The first must have an edge. */
uint32_t sequence_find(const struct collapse_sequence *sequence, Vertex a, Vertex b);

static inline void sequence_set(struct collapse_sequence *sequence, uint32_t number, Rank rank, Vertex dominator)
{
	struct ranked_edge *edge = &sequence->edges.at[number];
	if (sequence->trial)
		APPEND(sequence->log, (struct old_rank){edge->rank, number, edge->dominator});
	if ((edge->rank == RANK_KEPT) != (rank == RANK_KEPT))
		PUSH(sequence->flipped, number);
	edge->rank = rank;
	edge->dominator = dominator;
}

void sequence_begin_trial(struct collapse_sequence *sequence);

/* Ends a trial, and restores the ranks from before it. */
void sequence_undo(struct collapse_sequence *sequence);

#endif
