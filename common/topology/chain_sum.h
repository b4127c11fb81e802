/* A chain under construction: terms are added in any order, in constant time each. */
#ifndef TOPOLOGY_CHAIN_SUM_H
#define TOPOLOGY_CHAIN_SUM_H

#include "common/topology/field.h"

#define SUM_LISTED 0x80000000U

struct sum {
	Field field;
	uint32_t *entries; /* for each index its coefficient, with SUM_LISTED if `listed` has it */
	Indices listed;
};

/* An empty sum over the indices below `size`. */
struct sum sum_new(Field field, size_t size);
void sum_free(struct sum *sum);

static inline Coef sum_coef(const struct sum *sum, uint32_t index)
{
	return sum->entries[index] & ~SUM_LISTED;
}

static inline void sum_add(struct sum *sum, uint32_t index, Coef coef)
{
	if (!sum->entries[index])
		PUSH(sum->listed, index);
	sum->entries[index] = field_add(sum->field, sum_coef(sum, index), coef) | SUM_LISTED;
}

/* Over Z/2, adds each index of a list. */
static inline void sum_toggle_all(struct sum *sum, const uint32_t *list, size_t size)
{
	RESERVE(sum->listed, size);
	uint32_t *entries = sum->entries, *listed = sum->listed.at + sum->listed.count;
	for (size_t i = 0; i < size; i++) {
		const uint32_t index = list[i], entry = entries[index];
		*listed = index;
		listed += !entry;
		entries[index] = (entry ^ 1) | SUM_LISTED;
	}
	sum->listed.count = (size_t)(listed - sum->listed.at);
}

/* Moves the terms that are not zero into `chain`, replacing it, in order of first mention. */
void sum_drain(struct sum *sum, Chain *chain);

static inline void sum_empty(struct sum *sum)
{
	for (size_t i = 0; i < sum->listed.count; i++)
		sum->entries[sum->listed.at[i]] = 0;
	sum->listed.count = 0;
}

/* Empties the sum, and returns the index of a term that was not zero, or NONE. */
uint32_t sum_clear(struct sum *sum);

/* Sorts a chain by index, adds up the terms of each index, and drops those that are zero. */
void chain_normalize(Chain *chain, Field field);

#endif
