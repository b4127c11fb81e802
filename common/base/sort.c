#include "common/base/sort.h"

enum { FEW = 40 };

/* Merges the sorted runs before and from `middle`, with the second one moved into `spare`. */
static void merge(uint32_t *indices, size_t middle, size_t count, uint32_t *spare, Comparison *compare,
		  const void *context)
{
	size_t left = middle, right = count - middle;
	if (compare(context, indices[middle - 1], indices[middle]) <= 0)
		return;
	memcpy(spare, indices + middle, right * sizeof *spare);
	while (right) {
		const size_t place = left + right - 1;
		if (left && compare(context, indices[left - 1], spare[right - 1]) > 0)
			indices[place] = indices[--left];
		else
			indices[place] = spare[--right];
	}
}

void sort_indices(uint32_t *indices, size_t count, Comparison *compare, const void *context)
{
	uint32_t few[FEW];
	uint32_t *spare = count / 2 <= FEW ? few : NEW(uint32_t, count / 2);
	for (size_t run = 1; run < count; run *= 2)
		for (size_t start = 0; start + run < count; start += 2 * run)
			merge(indices + start, run, MIN(2 * run, count - start), spare, compare, context);
	if (spare != few)
		free(spare);
}

static int by_value(const void *context, uint32_t a, uint32_t b)
{
	(void)context;
	return ORDER(a, b);
}

void sort_numbers(uint32_t *numbers, size_t count)
{
	sort_indices(numbers, count, by_value, NULL);
}

uint32_t *sorted_order(size_t count, Comparison *compare, const void *context)
{
	uint32_t *order = NEW(uint32_t, narrow_index(count, "items to sort"));
	for (uint32_t i = 0; i < count; i++)
		order[i] = i;
	sort_indices(order, count, compare, context);
	return order;
}

struct keyed_index {
	uint64_t key;
	uint32_t index;
};

static uint64_t by_key(const void *item)
{
	const struct keyed_index *keyed = item;
	return keyed->key;
}

uint32_t *sorted_order_by_keys(size_t count, RoughKey *key, Comparison *compare, const void *context)
{
	struct keyed_index *keyed = NEW(struct keyed_index, count);
	for (uint32_t i = 0; i < count; i++)
		keyed[i] = (struct keyed_index){key(context, i), i};
	sort_items(keyed, count, sizeof *keyed, by_key);
	uint32_t *order = NEW(uint32_t, count);
	for (size_t i = 0, start = 0; i < count; i++) {
		order[i] = keyed[i].index;
		if (i + 1 == count || keyed[i + 1].key != keyed[i].key) {
			sort_indices(order + start, i + 1 - start, compare, context);
			start = i + 1;
		}
	}
	free(keyed);
	return order;
}
