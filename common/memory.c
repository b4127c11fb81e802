#include "common/memory.h"

#include "common/platform.h"
#include "common/report.h"

enum { LARGE_BLOCK = 4 << 20, ARENA_BLOCK = 64 << 10 };

static void *settle(void *block, size_t count, size_t size)
{
	if (!block)
		fail("out of memory: no room for %zu items of %zu bytes", count, size);
	if (count * size >= LARGE_BLOCK)
		platform_large_pages(block, count * size);
	return block;
}

void *allocate(size_t count, size_t size)
{
	return settle(calloc(MAX(count, 1), size), count, size);
}

void *enlarge(void *block, size_t *capacity, size_t count, size_t more, size_t size)
{
	const size_t most = SIZE_MAX / 4 / size;
	if (more > most || count > most)
		return settle(NULL, more, size);
	*capacity = MAX(count + more + 4, 2 * count);
	return settle(realloc(block, *capacity * size), *capacity, size);
}

uint32_t narrow_index(size_t count, const char *what)
{
	if (count >= NONE)
		fail("the input is too large: it needs more than %u %s", NONE - 1, what);
	return (uint32_t)count;
}

char *arena_take(struct arena *arena, size_t size)
{
	if (size >= arena->left) {
		arena->left = MAX(size + 1, ARENA_BLOCK);
		arena->next = NEW(char, arena->left);
		PUSH(arena->blocks, arena->next);
	}
	arena->left -= size;
	arena->next += size;
	return arena->next - size;
}

void arena_free(struct arena *arena)
{
	for (size_t i = 0; i < arena->blocks.count; i++)
		free(arena->blocks.at[i]);
	free(arena->blocks.at);
	*arena = (struct arena){0};
}
