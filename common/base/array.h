/* Arrays that grow. A zeroed array is empty; free `at` when done. */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include "common/base/memory.h"

#include <string.h>

#define ARRAY(...) \
	struct { \
		__VA_ARGS__ *at; \
		size_t count, capacity; \
	}

typedef ARRAY(uint32_t) Indices;
typedef ARRAY(uint64_t) Words;
typedef ARRAY(double) Reals;
typedef ARRAY(struct term) Chain;

/* The functions below serve arrays of any type, so they reach the members by their offsets. */

static ALWAYS_INLINE size_t *array_count(void *array)
{
	return (size_t *)(void *)((char *)array + offsetof(Indices, count));
}

static ALWAYS_INLINE size_t *array_capacity(void *array)
{
	return (size_t *)(void *)((char *)array + offsetof(Indices, capacity));
}

static ALWAYS_INLINE char *array_items(const void *array)
{
	char *items = NULL;
	memcpy(&items, array, sizeof items);
	return items;
}

static ALWAYS_INLINE void array_reserve(void *array, size_t more, size_t size)
{
	if (*array_capacity(array) - *array_count(array) > more)
		return;
	void *items = enlarge(array_items(array), array_capacity(array), *array_count(array), more, size);
	memcpy(array, &items, sizeof items);
}

static ALWAYS_INLINE void array_resize(void *array, size_t count, size_t size)
{
	array_reserve(array, count > *array_count(array) ? count - *array_count(array) : 0, size);
	*array_count(array) = count;
}

static ALWAYS_INLINE void array_append(void *array, const void *item, size_t size)
{
	array_reserve(array, 1, size);
	const size_t count = *array_count(array);
	memcpy(array_items(array) + count * size, item, size);
	*array_count(array) = count + 1;
}

/* Makes room for `more` items past the count. */
#define RESERVE(array, more) array_reserve(&(array), more, sizeof *(array).at)

/* Sets the count; items past the old count have no value yet. */
#define RESIZE(array, count) array_resize(&(array), count, sizeof *(array).at)

/* Appends a copy of an object, which must not lie in the array. The assignment only checks its type. */
#define APPEND(array, ...) array_append(&(array), &(__VA_ARGS__), sizeof(*(array).at = (__VA_ARGS__)))

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types */
#define DEFINE_PUSH(name, List, type) \
	static ALWAYS_INLINE void name(List *list, type value) \
	{ \
		if (list->capacity - list->count <= 1) \
			list->at = enlarge(list->at, &list->capacity, list->count, 1, sizeof value); \
		list->at[list->count++] = value; \
	}
/* NOLINTEND(bugprone-macro-parentheses) */
DEFINE_PUSH(push_index, Indices, uint32_t)
DEFINE_PUSH(push_word, Words, uint64_t)
DEFINE_PUSH(push_real, Reals, double)
DEFINE_PUSH(push_term, Chain, struct term)

/* Appends a value to an array of one of the four types above. */
/* clang-format off */
#define PUSH(array, ...) _Generic(&(array), \
	Indices *: push_index, Words *: push_word, Reals *: push_real, Chain *: push_term)(&(array), __VA_ARGS__)
/* clang-format on */

#endif
