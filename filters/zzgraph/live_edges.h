/* The edges that are alive, with the rows that keep each alive and the times at which those end.
 * Memory follows the rows that have not ended. */
#ifndef ZZGRAPH_LIVE_EDGES_H
#define ZZGRAPH_LIVE_EDGES_H

#include "common/topology/edge.h"
#include "filters/zzgraph/ends.h"

/* A zeroed one is empty. Slots of `edges` and `rows` are used again. */
struct live_edges {
	ARRAY(struct live_edge {
		struct edge edge;
		uint64_t rows;
	}) edges;
	struct hash_table table;
	ARRAY(struct live_row {
		uint32_t edge, next; /* the next row with the same end, or NONE */
	}) rows;
	Indices unused_edges, unused_rows;
	struct ends ends;
};

/* Adds a row that lasts until an end, or for ever if that is NEVER. Returns whether its edge is new. */
bool live_add_row(struct live_edges *live, struct edge edge, uint32_t end);

/* Takes away the earliest end and its rows, and appends the edges that have no row left. */
void live_pass_end(struct live_edges *live, Edges *ended);
void live_free(struct live_edges *live);

#endif
