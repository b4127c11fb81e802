/* The Cech complex of equal balls, as a star for each point.
 *
 * A simplex is in the complex if its faces are, unless it is a blocker: one that fits in no ball though its faces do
 * (Attali, Lieutier and Salinas, 2012). Each is judged once, at its first vertex, so no rounding can make the complex
 * invalid. */
#ifndef ZZRIPS_STARS_H
#define ZZRIPS_STARS_H

#include "filters/zzrips/cloud.h"
#include "filters/zzrips/star.h"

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
