#include "common/base/arena.h"

enum { FIRST_BLOCK = 256, ARENA_BLOCK = 64 << 10 };

char *arena_take(struct arena *arena, size_t size)
{
	if (size >= arena->left) {
		arena->left = MAX(size + 1, arena->blocks.count ? (size_t)ARENA_BLOCK : FIRST_BLOCK);
		arena->size = arena->left;
		arena->next = NEW(char, arena->left);
		APPEND(arena->blocks, arena->next);
	}
	arena->left -= size;
	arena->next += size;
	return arena->next - size;
}

void *arena_take_items(struct arena *arena, size_t count, size_t size)
{
	char *start = arena_take(arena, count * size + _Alignof(max_align_t));
	return start + (0 - (uintptr_t)start) % _Alignof(max_align_t);
}

void arena_clear(struct arena *arena)
{
	if (!arena->blocks.count)
		return;
	for (size_t i = 0; i + 1 < arena->blocks.count; i++)
		free(arena->blocks.at[i]);
	arena->next = arena->blocks.at[0] = arena->blocks.at[arena->blocks.count - 1];
	arena->blocks.count = 1;
	arena->left = arena->size;
}

void arena_free(struct arena *arena)
{
	for (size_t i = 0; i < arena->blocks.count; i++)
		free(arena->blocks.at[i]);
	free(arena->blocks.at);
	*arena = (struct arena){0};
}
