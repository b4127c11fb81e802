/* A keyed list as a binary heap, with the least key first. Ties go by index, and then by value. */
#ifndef BASE_HEAP_H
#define BASE_HEAP_H

#include "common/base/sort.h"

static inline bool heap_before(const struct keyed *a, const struct keyed *b)
{
	return a->key != b->key ? a->key < b->key : a->index != b->index ? a->index < b->index : a->value < b->value;
}

/* Replaces the first of `count` items. */
static inline void heap_replace(struct keyed *heap, size_t count, struct keyed item)
{
	size_t place = 0;
	for (size_t child = 1; child < count; place = child, child = 2 * child + 1) {
		child += child + 1 < count && heap_before(&heap[child + 1], &heap[child]);
		if (!heap_before(&heap[child], &item))
			break;
		heap[place] = heap[child];
	}
	heap[place] = item;
}

static inline void heap_push(KeyedList *heap, struct keyed item)
{
	size_t place = heap->count;
	PUSH(*heap, item);
	for (; place && heap_before(&item, &heap->at[(place - 1) / 2]); place = (place - 1) / 2)
		heap->at[place] = heap->at[(place - 1) / 2];
	heap->at[place] = item;
}

static inline struct keyed heap_pop(KeyedList *heap)
{
	const struct keyed first = heap->at[0];
	heap->count--;
	heap_replace(heap->at, heap->count, heap->at[heap->count]);
	return first;
}

#endif
