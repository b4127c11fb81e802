/* The neighbours of one vertex. Adding, removing and finding one stay cheap at any degree. A zeroed set is empty. */
#ifndef TOPOLOGY_NEIGHBOUR_SET_H
#define TOPOLOGY_NEIGHBOUR_SET_H

#include "common/base/hash_table.h"

enum { MARKS_A_SEARCH = 16 }; /* to mark so many neighbours costs about as much as to search for one */

struct neighbour_set {
	Indices list;		   /* rising, unless there are `places` */
	uint32_t *numbers;	   /* of the edges to those in the list, if they have any */
	struct hash_table *places; /* only in a large set: where each neighbour is in the list */
};

/* The vertex must not be in the set. The number of the edge to it is NONE for all of a set's vertices, or for none. */
void neighbours_add(struct neighbour_set *set, Vertex vertex, uint32_t number);

/* The vertex must be in the set. */
void neighbours_remove(struct neighbour_set *set, Vertex vertex);

/* Where the vertex is in the list, or NONE. */
uint32_t neighbours_find(const struct neighbour_set *set, Vertex vertex);

static inline bool neighbours_have(const struct neighbour_set *set, Vertex vertex)
{
	return neighbours_find(set, vertex) != NONE;
}

/* Sets `both` to the vertices of a list that are in the set, in the list's order. That is faster if it is `rising`. */
void neighbours_among(const struct neighbour_set *set, Indices list, bool rising, Indices *both);

/* Sets `both` to the vertices of both sets, rising. The cost follows the smaller set. */
void neighbours_in_common(const struct neighbour_set *a, const struct neighbour_set *b, Indices *both);

/* Empties the set, and keeps its list's memory. */
void neighbours_clear(struct neighbour_set *set);
void neighbours_free(struct neighbour_set *set);

#endif
