/* Allocation that succeeds or fails the program. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "common/base/types.h"

#include <stdlib.h>

/* `count` zeroed items, for the caller to free. */
void *allocate(size_t count, size_t size);
#define NEW(type, count) ((type *)allocate(count, sizeof(type)))

/* Returns a block with the first `count` items of this one and room for `more`, and updates `*capacity`. */
void *enlarge(void *block, size_t *capacity, size_t count, size_t more, size_t size);

#define SWAP(type, a, b) \
	do { \
		typedef type Swapped; \
		Swapped *const swap_left = &(a), *const swap_right = &(b), swap_kept = *swap_left; \
		*swap_left = *swap_right; \
		*swap_right = swap_kept; \
	} while (0)

_Noreturn void fail_too_many(const char *what);

/* A count as a 32-bit index, or a failure that names `what` there are too many of. */
static inline uint32_t narrow_index(size_t count, const char *what)
{
	if (count >= NONE)
		fail_too_many(what);
	return (uint32_t)count;
}

#endif
