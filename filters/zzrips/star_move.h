/* The simplices that come and go from one complex of balls to another, found star by star. A star that stays the same
 * costs only a look at its edges and rows. */
#ifndef ZZRIPS_STAR_MOVE_H
#define ZZRIPS_STAR_MOVE_H

#include "common/topology/simplex_list.h"
#include "filters/zzrips/stars.h"

struct ranked_stars {
	const struct stars *stars;
	const uint32_t *ranks; /* of their points, rising: a place among the points of both complexes */
};

struct star_move *star_move_new(size_t largest, size_t most);
void star_move_free(struct star_move *move);

/* Appends to the lists, with the vertex of each rank. It gives up once more than `most` simplices enter, or leave. */
void star_move_find(struct star_move *move, struct ranked_stars old, struct ranked_stars now, const Indices *vertices,
		    struct listed_change *change);

#endif
