/* Simplices of any size, in a list that can be read from either end. */
#ifndef TOPOLOGY_SIMPLEX_LIST_H
#define TOPOLOGY_SIMPLEX_LIST_H

#include "common/base/array.h"

/* A zeroed one is empty. */
struct simplex_list {
	Indices sizes;
	Indices vertices; /* of one after another */
};

/* Returns the room for its vertices. */
static ALWAYS_INLINE Vertex *simplex_list_add(struct simplex_list *list, size_t size)
{
	PUSH(list->sizes, (uint32_t)size);
	RESERVE(list->vertices, size);
	list->vertices.count += size;
	return list->vertices.at + list->vertices.count - size;
}

static inline void simplex_list_empty(struct simplex_list *list)
{
	list->sizes.count = list->vertices.count = 0;
}

static inline void simplex_list_free(struct simplex_list *list)
{
	free(list->sizes.at);
	free(list->vertices.at);
}

/* From one complex to the next. In each list, faces come before their cofaces. */
struct listed_change {
	struct simplex_list entering, leaving;
};

#endif
