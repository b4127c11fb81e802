/* A point's star in a complex of balls: the simplices that have it as their first vertex. */
#ifndef ZZRIPS_STAR_H
#define ZZRIPS_STAR_H

#include "common/topology/edge.h"

struct ball_rule {
	double radius;
	size_t largest;	    /* the most vertices in a simplex that is built */
	size_t max_cliques; /* the search stops once it has met more */
};

/* A later neighbour's place is that of its edge. */
struct star {
	const struct edge *edges;
	uint64_t *rows;		  /* for each place, a bit for each lower one with which it makes a triangle */
	const uint32_t *blockers; /* of four or more vertices, each as a count and then so many falling places */
	uint32_t degree, blockers_length;
	uint32_t cliques; /* that its search met */
};

/* The words in a row. */
static inline size_t row_width(size_t degree)
{
	return (degree + 63) / 64;
}

/* The place of a point, or if that is no later neighbour, of any that is. There must be one. */
static inline uint32_t place_in_star(const struct star *star, Vertex point)
{
	uint32_t place = 0;
	for (uint32_t count = star->degree; count > 1; count -= count / 2)
		place += star->edges[place + count / 2].v <= point ? count / 2 : 0;
	return place;
}

static inline bool star_has_triangle(const struct star *star, uint32_t high, uint32_t low)
{
	return star->rows[high * row_width(star->degree) + low / 64] >> low % 64 & 1;
}

#endif
