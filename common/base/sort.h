/* Stable sorting by comparisons, so that the order of ties is the same on every machine. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include "common/base/radix_sort.h"

typedef int Comparison(const void *context, uint32_t a, uint32_t b);

/* By a comparison of what the indices stand for; linear for runs that are in order. */
void sort_indices(uint32_t *indices, size_t count, Comparison *compare, const void *context);

void sort_numbers(uint32_t *numbers, size_t count);

/* The indices below `count` in sorted order, for the caller to free. */
uint32_t *sorted_order(size_t count, Comparison *compare, const void *context);

/* The same, and quicker: only indices with equal keys are compared. A smaller key must mean an earlier place. */
typedef uint64_t RoughKey(const void *context, uint32_t index);
uint32_t *sorted_order_by_keys(size_t count, RoughKey *key, Comparison *compare, const void *context);

/* The number of items of a rising list that are less than `value`. */
static inline size_t count_below(const uint32_t *list, size_t count, uint32_t value)
{
	size_t low = 0;
	while (count) {
		const size_t half = count / 2;
		low += (count - half) * (list[low + half] < value); /* a product, which needs no branch */
		count = half;
	}
	return low;
}

#endif
