/* Blockers are sets of three or more vertices that no simplex may contain. The cliques of a graph that contain none
 * are a complex, and every complex is of that form (Attali, Lieutier and Salinas, 2012). */
#ifndef TOPOLOGY_BLOCKERS_H
#define TOPOLOGY_BLOCKERS_H

#include "common/base/bits.h"
#include "common/base/hash_table.h"

/* Simplices of any size, each as its size and then its vertices. */
typedef Indices SimplexList;

static inline void simplex_list_add(SimplexList *list, const Vertex *vertices, size_t count)
{
	RESERVE(*list, count + 1);
	list->at[list->count++] = (uint32_t)count;
	for (size_t i = 0; i < count; i++)
		list->at[list->count++] = vertices[i];
}

/* Set `largest` in a zeroed set. */
struct blockers {
	size_t largest, longest; /* the most vertices that one may have, and that any has had */
	Indices records;	 /* for each number: a mark that is the caller's, the size, and room for the vertices */
	Indices unused;
	struct hash_table table;
	Words sieve;  /* a bit for each hash, which is set if a blocker may have it; most searches end here */
	size_t stale; /* blockers that were removed since the sieve was made */
};

/* The blocker's number, or NONE. */
uint32_t blockers_find(const struct blockers *set, const Vertex *vertices, size_t count);

/* It must not be in the set. Returns its number, which a later one may take again. */
uint32_t blockers_add(struct blockers *set, const Vertex *vertices, size_t count);

/* Its record stays as it is until the next is added. */
void blockers_remove(struct blockers *set, uint32_t number);
void blockers_free(struct blockers *set);

/* Drops the candidates that make a blocker with some of a simplex's vertices, among which is `needed` unless that is
 * NONE. */
void blockers_sift(const struct blockers *set, const Vertex *vertices, size_t count, Vertex needed,
		   Indices *candidates);

/* Whether a blocker is a proper face of the simplex. */
bool blockers_within(const struct blockers *set, const Vertex *vertices, size_t count);

static inline uint32_t *blocker_mark(const struct blockers *set, uint32_t number)
{
	return set->records.at + number * (set->largest + 2);
}

static inline size_t blocker_size(const struct blockers *set, uint32_t number)
{
	return blocker_mark(set, number)[1];
}

static inline const Vertex *blocker_vertices(const struct blockers *set, uint32_t number)
{
	return blocker_mark(set, number) + 2;
}

#endif
