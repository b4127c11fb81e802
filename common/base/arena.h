/* Storage whose pieces never move, and are freed together. A zeroed arena is empty. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "common/base/array.h"

struct arena {
	ARRAY(char *) blocks;
	char *next;
	size_t left, size; /* of the latest block */
};

char *arena_take(struct arena *arena, size_t size);

/* As arena_take, aligned for any type. */
void *arena_take_items(struct arena *arena, size_t count, size_t size);

/* Gives all pieces back, and keeps the latest block for new ones. */
void arena_clear(struct arena *arena);
void arena_free(struct arena *arena);

#endif
