#include "filters/zzgraph/live_edges.h"

static uint32_t edge_hash(struct edge edge)
{
	const uint64_t mixed = edge_key(&edge) * GOLDEN_MULTIPLIER;
	return high_half((mixed ^ mixed >> 32) * UINT64_C(0xd6e8feb86659fd93));
}

/* The edge's slot in the table, or an empty one. */
static size_t find_slot(const struct live_edges *live, struct edge edge)
{
	const uint32_t hash = edge_hash(edge);
	size_t slot = hash_table_first(&live->table, hash);
	while (hash_table_found(&live->table, hash, &slot) &&
	       edge_key(&live->edges.at[live->table.slots[slot].index].edge) != edge_key(&edge))
		slot = hash_table_next(&live->table, slot);
	return slot;
}

/* An unused index of a list, which is its count if it has to grow. */
static uint32_t take_index(Indices *unused, size_t count)
{
	return unused->count ? unused->at[--unused->count] : narrow_index(count, "rows alive at one time");
}

bool live_add_row(struct live_edges *live, struct edge edge, uint32_t end)
{
	if (!live->table.slots)
		live->table = hash_table_new(0);
	uint32_t index = live->table.slots[find_slot(live, edge)].index;
	if (index == NONE) {
		index = take_index(&live->unused_edges, live->edges.count);
		RESIZE(live->edges, MAX(live->edges.count, (size_t)index + 1));
		live->edges.at[index] = (struct live_edge){edge, 0};
		hash_table_insert(&live->table, edge_hash(edge), index);
	}
	if (end != NEVER) {
		const uint32_t row = take_index(&live->unused_rows, live->rows.count);
		RESIZE(live->rows, MAX(live->rows.count, (size_t)row + 1));
		live->rows.at[row] = (struct live_row){index, live->ends.first_rows.at[end]};
		live->ends.first_rows.at[end] = row;
	}
	return !live->edges.at[index].rows++;
}

void live_pass_end(struct live_edges *live, Edges *ended)
{
	for (uint32_t row = ends_pass(&live->ends); row != NONE; row = live->rows.at[row].next) {
		const uint32_t index = live->rows.at[row].edge;
		struct live_edge *edge = &live->edges.at[index];
		PUSH(live->unused_rows, row);
		if (--edge->rows)
			continue;
		APPEND(*ended, edge->edge);
		hash_table_remove(&live->table, find_slot(live, edge->edge));
		PUSH(live->unused_edges, index);
	}
}

void live_free(struct live_edges *live)
{
	free(live->edges.at);
	free(live->table.slots);
	free(live->rows.at);
	free(live->unused_edges.at);
	free(live->unused_rows.at);
	ends_free(&live->ends);
}
