/* Distinct strings with numbers that are used again once a string is removed. A zeroed pool is empty. */
#ifndef TEXT_NAME_POOL_H
#define TEXT_NAME_POOL_H

#include "common/text/name_table.h"

struct name_pool {
	ARRAY(Text) names;
	Indices unused;
	struct hash_table table;
};

/* The name's number, which is new if the name is. */
uint32_t pool_add(struct name_pool *pool, struct span name);
void pool_remove(struct name_pool *pool, uint32_t number);
void pool_free(struct name_pool *pool);

/* It has slack after it. */
static inline struct span pool_at(const struct name_pool *pool, uint32_t number)
{
	return (struct span){pool->names.at[number].at, pool->names.at[number].count};
}

/* A Comparison of two numbers in a pool, by the order of vertices. */
int pool_compare(const void *pool, uint32_t a, uint32_t b);

#endif
