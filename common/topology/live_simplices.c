#include "common/topology/live_simplices.h"

enum {
	LOOKAHEAD = 16,		/* steps from asking for a slot to asking for its record, and from there to using it */
	CACHED_SIMPLICES = 8192 /* a smaller complex stays in the cache without asking */
};

void live_open(struct live_simplices *live)
{
	*live = (struct live_simplices){.table = hash_table_new(0)};
	memset(live->unused, 0xff, sizeof live->unused);
	RESERVE(live->records, 1);
}

void live_close(struct live_simplices *live)
{
	free(live->table.slots);
	free(live->records.at);
}

/* The slot of the simplex of `size` keys, not counting the one at `skipped`; or SIZE_MAX. */
static ALWAYS_INLINE size_t find(const struct live_simplices *live, const VertexKey *keys, unsigned size,
				 unsigned skipped, uint32_t hash)
{
	const struct hash_table *table = &live->table;
	for (size_t slot = hash_table_first(table, hash); hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot)) {
		const uint64_t *record = &live->records.at[table->slots[slot].index];
		VertexKey differences = 0;
		if (low_half(*record) != size)
			continue;
		for (unsigned i = 0; i < size; i++)
			differences |= record[1 + i] ^ keys[i + (i >= skipped)];
		if (!differences)
			return slot;
	}
	return SIZE_MAX;
}

static uint32_t new_record(struct live_simplices *live, unsigned size)
{
	uint32_t offset = live->unused[size];
	if (offset != NONE) {
		live->unused[size] = high_half(live->records.at[offset]);
		PREFETCH(live->records.at + (live->unused[size] == NONE ? 0 : live->unused[size]));
		return offset;
	}
	offset = narrow_index(live->records.count, "words for live simplices");
	RESIZE(live->records, (size_t)offset + 1 + size);
	return offset;
}

static ALWAYS_INLINE bool insert(struct live_simplices *live, const VertexKey *keys, unsigned size, uint32_t hash)
{
	const unsigned face_count = size > 1 ? size : 0;
	if (find(live, keys, size, NONE, hash) != SIZE_MAX)
		return false;
	for (unsigned j = 0; j < face_count; j++) {
		const size_t slot = find(live, keys, size - 1, j, hash - vertex_hash(keys[j]));
		if (slot == SIZE_MAX) {
			live->missing = j;
			return false;
		}
		cone_add_face(&live->cone, high_half(live->records.at[live->table.slots[slot].index]), j & 1, 1);
	}
	const uint32_t offset = new_record(live, size);
	live->records.at[offset] =
		pack(cone_add_cell(&live->cone, ++live->steps, NEVER, (Dim)(size - 1), face_count), size);
	for (unsigned i = 0; i < size; i++)
		live->records.at[offset + 1 + i] = keys[i];
	hash_table_insert(&live->table, hash, offset);
	return true;
}

static ALWAYS_INLINE bool delete_simplex(struct live_simplices *live, const VertexKey *keys, unsigned size,
					 uint32_t hash)
{
	const size_t slot = find(live, keys, size, NONE, hash);
	if (slot == SIZE_MAX)
		return false;
	const uint32_t offset = live->table.slots[slot].index;
	live->cone.cells.at[high_half(live->records.at[offset])].out = ++live->steps;
	hash_table_remove(&live->table, slot);
	live->records.at[offset] = pack(live->unused[size], 0);
	live->unused[size] = offset;
	return true;
}

static ALWAYS_INLINE void ask_for(const struct live_simplices *live, uint32_t hash, unsigned size, bool record)
{
	const struct hash_slot *slot = &live->table.slots[hash_table_first(&live->table, hash)];
	if (record) {
		const struct hash_slot *next =
			&live->table.slots[hash_table_next(&live->table, hash_table_first(&live->table, hash))];
		const uint32_t offset = slot->hash == hash ? slot->index : next->hash == hash ? next->index : 0;
		PREFETCH(live->records.at + (offset == NONE ? 0 : offset));
		PREFETCH(live->records.at + (offset == NONE ? 0 : offset) + size);
	} else {
		PREFETCH(slot);
	}
}

/* Asks for the slots, or the records, that a step will read. Returns the next step. */
static ALWAYS_INLINE const uint64_t *look_ahead(const struct live_simplices *live, const uint64_t *step, bool records)
{
	const unsigned size = head_size(*step);
	ask_for(live, high_half(*step), size, records);
	for (unsigned j = 0; *step & 1 && j < size; j++)
		ask_for(live, high_half(*step) - vertex_hash(step[1 + j]), size - 1, records);
	return step + 1 + size;
}

static ALWAYS_INLINE bool take_step(struct live_simplices *live, const uint64_t *step, unsigned size)
{
	return *step & 1 ? insert(live, step + 1, size, high_half(*step))
			 : delete_simplex(live, step + 1, size, high_half(*step));
}

void live_take(struct live_simplices *live, const Words *queue)
{
	const uint64_t *step = queue->at, *near = step, *far = step, *end = queue->count ? step + queue->count : step;
	const bool large = live->table.count > CACHED_SIMPLICES;
	live->missing = NONE;
	for (unsigned i = 0; large && i < 2 * LOOKAHEAD && far != end; i++) {
		near = i == LOOKAHEAD ? far : near;
		far = look_ahead(live, far, false);
	}
	for (; step != end; step += 1 + head_size(*step)) {
		const unsigned size = head_size(*step);
		if (large && far != end) {
			far = look_ahead(live, far, false);
			near = look_ahead(live, near, true);
		}
		/* With a constant size the loops unroll. */
		if (!(size == 2	  ? take_step(live, step, 2)
		      : size == 3 ? take_step(live, step, 3)
		      : size == 4 ? take_step(live, step, 4)
				  : take_step(live, step, size))) {
			live->refused = step;
			return;
		}
	}
}
