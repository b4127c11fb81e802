/* A hash table of indices, by linear probing. The owner keeps the keys and compares them:
 *
 *	for (size_t slot = table_first(t, hash); table_found(t, hash, &slot); slot = table_next(t, slot))
 *		if (same(key, t->slots[slot].index)) ...
 */
#ifndef BASE_HASH_TABLE_H
#define BASE_HASH_TABLE_H

#include "common/base/memory.h"

struct table_slot {
	uint32_t hash, index; /* the index is NONE in an empty slot */
};

struct table {
	struct table_slot *slots;
	size_t mask, count;
};

struct table table_new(size_t expected);
void table_insert(struct table *table, uint32_t hash, uint32_t index);
void table_remove(struct table *table, size_t slot);

static inline size_t table_first(const struct table *table, uint32_t hash)
{
	return hash & table->mask;
}

static inline size_t table_next(const struct table *table, size_t slot)
{
	return (slot + 1) & table->mask;
}

/* Moves on to a slot with this hash; false at an empty one. */
static inline bool table_found(const struct table *table, uint32_t hash, size_t *slot)
{
	for (; table->slots[*slot].index != NONE; *slot = table_next(table, *slot))
		if (table->slots[*slot].hash == hash)
			return true;
	return false;
}

#endif
