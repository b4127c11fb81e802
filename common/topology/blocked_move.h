/* The simplices that come and go when a graph and its blockers change.
 *
 * The complex shrinks, as edges go and blockers come, to the intersection of the two frames. It then grows, as blockers
 * go and edges come. Each of those lists only the cliques on itself, so the cost follows what changes. */
#ifndef TOPOLOGY_BLOCKED_MOVE_H
#define TOPOLOGY_BLOCKED_MOVE_H

#include "common/topology/cliques.h"

/* A zeroed one is ready. */
struct blocked_move {
	/* For the caller to fill before each move. A blocker may be listed twice. */
	SimplexList wanted;  /* all the blockers of the new frame */
	SimplexList passing; /* those of the union alone */
	bool bridged;	     /* the frames share no vertex, and their union has edges of its own */

	SimplexList entering, leaving; /* the result, each in an order in which it can be written */
	size_t entered, left;	       /* their counts */

	struct blockers set;
	Indices kept, next; /* the numbers of the old frame's blockers and of the new one's, in the caller's order */
	uint32_t mark;	    /* of the new one's */
};

/* Changes the graph, which no other call may change. It gives up, and leaves the graph half changed, once more than
 * `most` simplices enter. */
void blocked_move_find(struct blocked_move *move, struct graph *graph, const struct change *change, size_t most);
void blocked_move_free(struct blocked_move *move);

#endif
