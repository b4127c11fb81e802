#include "common/base/memory.h"

#include "common/base/platform.h"
#include "common/base/report.h"

#include <string.h>

enum { LARGE_BLOCK = 512 << 10, HUGE_BLOCK = 256 << 20 };

static void *or_fail(void *block, size_t count, size_t size)
{
	if (!block)
		fail("out of memory: no room for %zu items of %zu bytes", count, size);
	return block;
}

void *allocate(size_t count, size_t size)
{
	const size_t bytes = count * size;
	void *block =
		count <= SIZE_MAX / 4 / size && bytes >= 2 * (size_t)LARGE_BLOCK ? platform_large_block(bytes) : NULL;
	return block ? memset(block, 0, bytes) : or_fail(calloc(MAX(count, 1), size), count, size);
}

/* Room that is never touched costs only addresses, so a large block that must be copied grows fourfold. */
void *enlarge(void *block, size_t *capacity, size_t count, size_t more, size_t size)
{
	const size_t most = SIZE_MAX / 8 / size;
	if (more > most || count > most)
		return or_fail(NULL, more, size);
	*capacity = MAX(count + more + 4, 2 * count);
	const size_t bytes = size * (count * size < HUGE_BLOCK ? MAX(*capacity, 4 * count) : *capacity);
	void *large = (count + more) * size >= LARGE_BLOCK ? platform_large_block(bytes) : NULL;
	if (!large)
		return or_fail(realloc(block, *capacity * size), *capacity, size);
	if (block)
		platform_move(large, block, count * size);
	free(block);
	*capacity = bytes / size;
	return large;
}

void fail_too_many(const char *what)
{
	fail("the input is too large: it needs more than the limit of %u %s", NONE - 1, what);
}
