/* A hash table of indices, by linear probing. The owner keeps the keys and compares them:
 *
 *	for (size_t slot = hash_table_first(t, hash); hash_table_found(t, hash, &slot); slot = hash_table_next(t, slot))
 *		if (same(key, t->slots[slot].index)) ...
 */
#ifndef BASE_HASH_TABLE_H
#define BASE_HASH_TABLE_H

#include "common/base/array.h"

struct hash_slot {
	uint32_t hash, index; /* the index is NONE in an empty slot */
};

struct hash_table {
	struct hash_slot *slots;
	size_t mask, count;
};

struct hash_table hash_table_new(size_t expected);
void hash_table_insert(struct hash_table *table, uint32_t hash, uint32_t index);
void hash_table_remove(struct hash_table *table, size_t slot);

static inline size_t hash_table_first(const struct hash_table *table, uint32_t hash)
{
	return hash & table->mask;
}

static inline size_t hash_table_next(const struct hash_table *table, size_t slot)
{
	return (slot + 1) & table->mask;
}

/* Moves on to a slot with this hash; false at an empty one. */
static inline bool hash_table_found(const struct hash_table *table, uint32_t hash, size_t *slot)
{
	for (; table->slots[*slot].index != NONE; *slot = hash_table_next(table, *slot))
		if (table->slots[*slot].hash == hash)
			return true;
	return false;
}

#endif
