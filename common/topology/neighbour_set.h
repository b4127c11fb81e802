/* The neighbours of one vertex. Adding, removing and finding one stay cheap at any degree. A zeroed set is empty. */
#ifndef TOPOLOGY_NEIGHBOUR_SET_H
#define TOPOLOGY_NEIGHBOUR_SET_H

#include "common/base/hash_table.h"

struct neighbour_set {
	Indices list;		   /* rising, unless there are `places` */
	struct hash_table *places; /* only in a large set: where each neighbour is in the list */
};

/* The vertex must not be in the set. */
void neighbours_add(struct neighbour_set *set, Vertex vertex);

/* The vertex must be in the set. */
void neighbours_remove(struct neighbour_set *set, Vertex vertex);
bool neighbours_have(const struct neighbour_set *set, Vertex vertex);

/* Sets `both` to the vertices of a list that are in the set, in the list's order. That is faster if it is `rising`. */
void neighbours_among(const struct neighbour_set *set, Indices list, bool rising, Indices *both);

/* Sets `both` to the vertices of both sets, rising. The cost follows the smaller set. */
void neighbours_in_common(const struct neighbour_set *a, const struct neighbour_set *b, Indices *both);

/* Empties the set, and keeps its list's memory. */
void neighbours_clear(struct neighbour_set *set);
void neighbours_free(struct neighbour_set *set);

#endif
