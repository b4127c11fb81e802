/* Allocation that succeeds or fails the program, and arrays that grow. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "common/base/types.h"

#include <stdlib.h>

/* `count` zeroed items, for the caller to free. */
void *allocate(size_t count, size_t size);
#define NEW(type, count) ((type *)allocate(count, sizeof(type)))

/* Returns a block with the first `count` items of this one and room for `more`, and updates `*capacity`. */
void *enlarge(void *block, size_t *capacity, size_t count, size_t more, size_t size);

/* A zeroed array is empty; free `at` when done. The macros evaluate their array more than once. */
#define ARRAY(...) \
	struct { \
		__VA_ARGS__ *at; \
		size_t count, capacity; \
	}

#define RESERVE(array, more) \
	((array).capacity - (array).count > (size_t)(more) \
		 ? (void)0 \
		 : (void)((array).at = \
				  enlarge((array).at, &(array).capacity, (array).count, more, sizeof *(array).at)))

#define PUSH(array, ...) (RESERVE(array, 1), (array).at[(array).count] = (__VA_ARGS__), (void)(array).count++)
#define LAST(array) ((array).at[(array).count - 1])

/* Sets the count; items past the old count have no value yet. */
#define RESIZE(array, size) \
	(RESERVE(array, (size) > (array).count ? (size) - (array).count : 0), (void)((array).count = (size)))

#define SWAP(type, a, b) \
	do { \
		type swapped = (a); \
		(a) = (b); \
		(b) = swapped; \
	} while (0)

typedef ARRAY(uint32_t) Indices;
typedef ARRAY(uint64_t) Words;
typedef ARRAY(double) Reals;
typedef ARRAY(struct term) Chain;

_Noreturn void fail_too_many(const char *what);

/* A count as a 32-bit index, or a failure that names `what` there are too many of. */
static inline uint32_t narrow_index(size_t count, const char *what)
{
	if (count >= NONE)
		fail_too_many(what);
	return (uint32_t)count;
}

/* Storage whose pieces never move, and are freed together. A zeroed arena is empty. */
struct arena {
	ARRAY(char *) blocks;
	char *next;
	size_t left;
};

char *arena_take(struct arena *arena, size_t size);
void arena_free(struct arena *arena);

#endif
