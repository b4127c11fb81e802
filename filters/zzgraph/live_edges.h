/* The edges that are alive, with the rows that keep each alive and the times at which those end.
 * Memory follows the rows that have not ended. */
#ifndef ZZGRAPH_LIVE_EDGES_H
#define ZZGRAPH_LIVE_EDGES_H

#include "common/text/decimal.h"
#include "common/text/name_pool.h"
#include "common/topology/edge.h"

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

	struct name_pool end_texts; /* an end's number is that of its text */
	Indices first_rows;	    /* for each end */
	ARRAY(struct live_end {
		struct decimal time;
		uint32_t number;
	}) ends; /* a heap */
};

/* The number of the end at a time that has a text. It is made if it is new. */
uint32_t live_end_at(struct live_edges *live, const struct decimal *time);

/* Adds a row that lasts until an end, or for ever if that is NEVER. Returns whether its edge is new. */
bool live_add_row(struct live_edges *live, struct edge edge, uint32_t end);

/* The time of the earliest end, or NULL. */
const struct decimal *live_first_end(const struct live_edges *live);

/* Takes away the earliest end and its rows, and appends the edges that have no row left. */
void live_pass_end(struct live_edges *live, Edges *ended);
void live_free(struct live_edges *live);

#endif
