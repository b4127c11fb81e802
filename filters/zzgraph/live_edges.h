/* The edges that are alive, with the rows that keep each alive and the times at which those end.
 * Memory follows the rows that have not ended. */
#ifndef ZZGRAPH_LIVE_EDGES_H
#define ZZGRAPH_LIVE_EDGES_H

#include "common/topology/edge.h"
#include "filters/zzgraph/ends.h"

enum { EXPECT_AHEAD = 8 }; /* rows, or times */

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

static inline uint32_t edge_hash(struct edge edge)
{
	const uint64_t mixed = edge_key(&edge) * UINT64_C(0x9e3779b97f4a7c15);
	return high_half((mixed ^ mixed >> 32) * UINT64_C(0xd6e8feb86659fd93));
}

/* For an edge that is soon to be looked up, since a large table is slow for its cache misses. */
static ALWAYS_INLINE void live_expect(const struct live_edges *live, struct edge edge)
{
	if (live->table.slots)
		PREFETCH(&live->table.slots[hash_table_first(&live->table, edge_hash(edge))]);
}

/* Takes away the earliest end and its rows, and appends the edges that have no row left. */
void live_pass_end(struct live_edges *live, Edges *ended);
void live_free(struct live_edges *live);

#endif
