/* The Cech complex of equal balls, as a star for each point: the simplices that have it as their first vertex.
 *
 * A simplex is in the complex if its faces are, unless it is a blocker: one that fits in no ball though its faces do
 * (Attali, Lieutier and Salinas, 2012). Each is judged once, at its first vertex, so no rounding can make the complex
 * invalid. */
#ifndef ZZRIPS_STARS_H
#define ZZRIPS_STARS_H

#include "common/topology/edge.h"
#include "filters/zzrips/cloud.h"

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

/* A zeroed one is that of no points. */
struct stars {
	size_t count;
	struct star *at;
	uint64_t *rows;
	Indices *blockers; /* for each task of the search */
};

/* Those of an earlier frame. They only save work: a star is copied if none of its points has moved. */
struct known_stars {
	const struct stars *stars;
	const bool *stayed; /* for each new point: that of theirs with its number has its position and box */
};

/* Fills zeroed stars. `graph` joins the points that are at most two radii apart, is in order, and must outlive them.
 * `known` may be zeroed. False if the search was stopped. */
bool stars_find(struct stars *stars, const struct cloud *cloud, const Edges *graph, const struct ball_rule *rule,
		struct known_stars known, unsigned threads);

/* For falling points that the graph joins. */
bool stars_have_clique(const struct stars *stars, const Vertex *points, size_t count);

/* Leaves them zeroed. */
void stars_clear(struct stars *stars);

#endif
