/* The zigzag of a network, from rows that are given in order of time. The move to a time is written once a later time
 * shows that all its rows have come. */
#ifndef ZZGRAPH_HISTORY_H
#define ZZGRAPH_HISTORY_H

#include "filters/zzgraph/live_edges.h"
#include "filters/zzgraph/request.h"
#include "formats/streams/flag_zigzag.h"

/* In a zeroed one, set `request`, and `fixed` if all names are known. */
struct history {
	const struct request *request;
	const struct strings *fixed; /* the names of the vertices, in their order */

	struct flag_zigzag flag;
	struct name_pool pool; /* without fixed names, those of the vertices that are in use */
	Indices degrees;       /* for each vertex; NONE for a number of the pool that is unused */
	Indices idle;	       /* vertices of the pool that may have no edge after the next move */
	struct live_edges live;

	struct kept_time now;	  /* the present time */
	bool open;		  /* the move to it is not written yet */
	bool has_rows;		  /* it has one other than a heartbeat, and so a window starts */
	uint64_t frames;	  /* a frame's rows end at the next one's index, as its time is not known yet */
	WeightedEdges candidates; /* the rows of this time, for --knn */
	Edges waiting;		  /* the rows of this time, whose end depends on how the time is written */
	Edges coming, going;
	Indices sorted;
	Text frame_text;
	struct arena texts;
};

/* Without fixed names, the number of a vertex. It holds until a move leaves the vertex with no edge. */
Vertex history_vertex(struct history *history, struct span name);

/* Writes the header. Under --keep-vertices every vertex must have its number by now. */
void history_open(struct history *history, struct transition *transition, struct flag_settings settings);

/* Writes the moves to all times before this one, since no earlier row is to come. NULL stands for the end of the input.
 */
void history_pass(struct history *history, const struct decimal *time);

/* Makes this the present time, which it must not be before, and writes all earlier moves. Returns whether it is new. */
bool history_advance(struct history *history, const struct decimal *time);

/* Adds a row at the present time. The edge is NULL if the row is left out. `end` is a number among `live.ends`, or
 * NEVER if the row gives none. */
void history_add(struct history *history, const struct weighted_edge *edge, uint32_t end);

/* Writes the remaining moves, frees everything, and returns the exit status. */
int history_finish(struct history *history);

#endif
