#include "common/base/hash_table.h"

#include <string.h>

/* Probes are short, and their branches well predicted, only in a sparse table. A large table is
 * slow for its cache misses instead, and may be half full. */
static size_t room_for(size_t count)
{
	return MAX(2 * count, MIN(4 * count, 1 << 16));
}

struct hash_table hash_table_new(size_t expected)
{
	size_t size = 64;
	while (size < room_for(expected))
		size *= 2;
	struct hash_table table = {NEW(struct hash_slot, size), size - 1, 0};
	memset(table.slots, 0xff, size * sizeof *table.slots);
	return table;
}

static inline void place(struct hash_table *table, struct hash_slot entry)
{
	size_t slot = hash_table_first(table, entry.hash);
	while (table->slots[slot].index != NONE)
		slot = hash_table_next(table, slot);
	table->slots[slot] = entry;
	table->count++;
}

void hash_table_insert(struct hash_table *table, uint32_t hash, uint32_t index)
{
	if (room_for(table->count + 1) > table->mask + 1) {
		const struct hash_table old = *table;
		*table = hash_table_new(old.count + 1);
		for (size_t slot = 0; slot <= old.mask; slot++)
			if (old.slots[slot].index != NONE)
				place(table, old.slots[slot]);
		free(old.slots);
	}
	place(table, (struct hash_slot){hash, index});
}

/* Each later entry of the run moves into the gap, unless its first slot lies past the gap. */
void hash_table_remove(struct hash_table *table, size_t slot)
{
	for (size_t next = hash_table_next(table, slot); table->slots[next].index != NONE;
	     next = hash_table_next(table, next))
		if (((next - table->slots[next].hash) & table->mask) >= ((next - slot) & table->mask)) {
			table->slots[slot] = table->slots[next];
			slot = next;
		}
	table->slots[slot].index = NONE;
	table->count--;
}
