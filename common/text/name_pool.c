#include "common/text/name_pool.h"

#include "common/text/label.h"

/* The slot of the name, or an empty one. */
static size_t find_slot(const struct name_pool *pool, struct span name, uint32_t hash)
{
	size_t slot = hash_table_first(&pool->table, hash);
	while (hash_table_found(&pool->table, hash, &slot) &&
	       !span_equal(pool_at(pool, pool->table.slots[slot].index), name))
		slot = hash_table_next(&pool->table, slot);
	return slot;
}

uint32_t pool_add(struct name_pool *pool, struct span name)
{
	const uint32_t hash = span_hash(name);
	if (!pool->table.slots)
		pool->table = hash_table_new(0);
	uint32_t number = pool->table.slots[find_slot(pool, name, hash)].index;
	if (number != NONE)
		return number;
	if (!pool->unused.count) {
		PUSH(pool->unused, narrow_index(pool->names.count, "names"));
		APPEND(pool->names, (Text){0});
	}
	number = pool->unused.at[--pool->unused.count];
	pool->names.at[number].count = 0;
	put_span(&pool->names.at[number], name);
	hash_table_insert(&pool->table, hash, number);
	return number;
}

void pool_remove(struct name_pool *pool, uint32_t number)
{
	hash_table_remove(&pool->table, find_slot(pool, pool_at(pool, number), span_hash(pool_at(pool, number))));
	PUSH(pool->unused, number);
}

void pool_free(struct name_pool *pool)
{
	for (size_t i = 0; i < pool->names.count; i++)
		free(pool->names.at[i].at);
	free(pool->names.at);
	free(pool->unused.at);
	free(pool->table.slots);
}

int pool_compare(const void *pool, uint32_t a, uint32_t b)
{
	return vertex_compare(pool_at(pool, a), pool_at(pool, b));
}
