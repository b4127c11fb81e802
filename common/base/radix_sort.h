/* Stable sorting of any array by a key of 64 bits, in linear time. The functions are compiled again
 * at each call, where the items' size and their key are known. */
#ifndef BASE_RADIX_SORT_H
#define BASE_RADIX_SORT_H

#include "common/base/array.h"
#include "common/base/bits.h"

typedef uint64_t SortKey(const void *item);

/* The key of an array of Words. */
static inline uint64_t word_key(const void *item)
{
	return *(const uint64_t *)item;
}

enum {
	LARGEST_SORTED = 48 /* bytes in an item */,
	FEW_SORTED = 40,
	MANY_SORTED = 4096,
	SMALL_DIGIT = 8,
	LARGE_DIGIT = 11
};

static ALWAYS_INLINE void insertion_sort(char *items, size_t count, size_t size, SortKey *key)
{
	for (size_t i = 1; i < count; i++) {
		char item[LARGEST_SORTED];
		const uint64_t own = key(items + i * size);
		size_t place = i;
		memcpy(item, items + i * size, size);
		for (; place && key(items + (place - 1) * size) > own; place--)
			memcpy(items + place * size, items + (place - 1) * size, size);
		memcpy(items + place * size, item, size);
	}
}

static ALWAYS_INLINE void radix_pass(const char *from, char *to, size_t count, size_t size, SortKey *key,
				     unsigned shift, unsigned width)
{
	size_t starts[1 << LARGE_DIGIT];
	const size_t mask = ((size_t)1 << width) - 1;
	memset(starts, 0, (mask + 1) * sizeof *starts);
	for (size_t i = 0; i < count; i++)
		starts[key(from + i * size) >> shift & mask]++;
	for (size_t digit = 0, total = 0; digit <= mask; digit++) {
		total += starts[digit];
		starts[digit] = total - starts[digit];
	}
	for (size_t i = 0; i < count; i++)
		memcpy(to + size * starts[key(from + i * size) >> shift & mask]++, from + i * size, size);
}

/* By rising key. Only the digits in which keys differ cost a pass. */
static ALWAYS_INLINE void sort_items(void *items, size_t count, size_t size, SortKey *key)
{
	char *from = items;
	if (count <= FEW_SORTED) {
		insertion_sort(from, count, size, key);
		return;
	}
	uint64_t varying = 0, before = key(from);
	bool rising = true;
	for (size_t i = 1; i < count; i++) {
		const uint64_t own = key(from + i * size);
		varying |= own ^ before;
		rising &= before <= own;
		before = own;
	}
	if (rising)
		return;
	const unsigned width = count < MANY_SORTED ? SMALL_DIGIT : LARGE_DIGIT;
	size_t capacity = 0;
	char *const spare = enlarge(NULL, &capacity, 0, count, size), *to = spare;
	while (varying) {
		const unsigned shift = lowest_bit(varying);
		radix_pass(from, to, count, size, key, shift, width);
		SWAP(char *, from, to);
		varying &= ~((bit(width) - 1) << shift);
	}
	if (from != items)
		memcpy(items, from, count * size);
	free(spare);
}

static ALWAYS_INLINE void sort_array(void *array, size_t size, SortKey *key)
{
	sort_items(array_items(array), *array_count(array), size, key);
}

/* Keeps the first of a sorted array's items with each key. */
static ALWAYS_INLINE void unique_array(void *array, size_t size, SortKey *key)
{
	char *items = array_items(array);
	const size_t count = *array_count(array);
	size_t kept = count > 0;
	for (size_t i = 1; i < count; i++)
		if (key(items + i * size) != key(items + (kept - 1) * size))
			memmove(items + size * kept++, items + i * size, size);
	*array_count(array) = kept;
}

/* The number of a sorted array's items whose keys are less than `bound`. */
static ALWAYS_INLINE size_t rank_in_array(const void *array, size_t size, SortKey *key, uint64_t bound)
{
	size_t low = 0, count = 0;
	memcpy(&count, (const char *)array + offsetof(Indices, count), sizeof count);
	for (size_t half = count / 2; count; count = half, half /= 2)
		low += key(array_items(array) + (low + half) * size) < bound ? count - half : 0;
	return low;
}

/* The size of an array's items; one that is too large does not compile. */
#define SORTED_SIZE(array) sizeof(char[sizeof *(array).at <= LARGEST_SORTED ? (int)sizeof *(array).at : -1])

#define SORT(array, key) sort_array(&(array), SORTED_SIZE(array), key)
#define UNIQUE(array, key) unique_array(&(array), sizeof *(array).at, key)
#define RANK(array, key, bound) rank_in_array(&(array), sizeof *(array).at, key, bound)

#endif
