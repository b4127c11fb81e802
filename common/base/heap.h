/* Any array as a binary heap, whose first item is one that no other comes before. */
#ifndef BASE_HEAP_H
#define BASE_HEAP_H

#include "common/base/array.h"

typedef bool HeapOrder(const void *a, const void *b);

/* Replaces the first of `count` items by one that lies outside them. */
static ALWAYS_INLINE void heap_replace(void *heap, size_t count, const void *item, size_t size, HeapOrder *before)
{
	char *items = heap;
	size_t place = 0;
	for (size_t child = 1; child < count; place = child, child = 2 * child + 1) {
		child += child + 1 < count && before(items + (child + 1) * size, items + child * size);
		if (!before(items + child * size, item))
			break;
		memcpy(items + place * size, items + child * size, size);
	}
	memcpy(items + place * size, item, size);
}

static ALWAYS_INLINE void heap_push(void *array, const void *item, size_t size, HeapOrder *before)
{
	size_t place = *array_count(array);
	array_resize(array, place + 1, size);
	char *items = array_items(array);
	for (; place && before(item, items + (place - 1) / 2 * size); place = (place - 1) / 2)
		memcpy(items + place * size, items + (place - 1) / 2 * size, size);
	memcpy(items + place * size, item, size);
}

static ALWAYS_INLINE void heap_pop(void *array, size_t size, HeapOrder *before)
{
	const size_t count = --*array_count(array);
	if (count)
		heap_replace(array_items(array), count, array_items(array) + count * size, size, before);
}

#define HEAP_PUSH(array, before, ...) heap_push(&(array), &(__VA_ARGS__), sizeof(*(array).at = (__VA_ARGS__)), before)

/* Removes the first item. */
#define HEAP_POP(array, before) heap_pop(&(array), sizeof *(array).at, before)

#endif
