#include "common/topology/chain_sum.h"

#include "common/base/radix_sort.h"

struct sum sum_new(Field field, size_t size)
{
	return (struct sum){.field = field, .entries = NEW(uint32_t, size)};
}

void sum_free(struct sum *sum)
{
	free(sum->entries);
	free(sum->listed.at);
}

void sum_drain(struct sum *sum, Chain *chain)
{
	chain->count = 0;
	RESERVE(*chain, sum->listed.count);
	for (size_t i = 0; i < sum->listed.count; i++) {
		const uint32_t index = sum->listed.at[i];
		chain->at[chain->count] = (struct term){index, sum_coef(sum, index)};
		chain->count += sum_coef(sum, index) != 0;
		sum->entries[index] = 0;
	}
	sum->listed.count = 0;
}

uint32_t sum_clear(struct sum *sum)
{
	uint32_t left = NONE;
	while (sum->listed.count) {
		const uint32_t index = sum->listed.at[--sum->listed.count];
		if (sum_coef(sum, index))
			left = index;
		sum->entries[index] = 0;
	}
	return left;
}

static uint64_t by_index(const void *item)
{
	const struct term *term = item;
	return term->index;
}

void chain_normalize(Chain *chain, Field field)
{
	size_t kept = 0;
	SORT(*chain, by_index);
	for (size_t i = 0; i < chain->count;) {
		struct term sum = chain->at[i++];
		for (; i < chain->count && chain->at[i].index == sum.index; i++)
			sum.coef = field_add(field, sum.coef, chain->at[i].coef);
		chain->at[kept] = sum;
		kept += sum.coef != 0;
	}
	chain->count = kept;
}
