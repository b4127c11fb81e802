/* A periodic box, and the nearest image of a point in it. */
#ifndef POINTS_BOX_H
#define POINTS_BOX_H

#include "common/text/span.h"

#include <math.h>

enum { TRICLINIC_DIMS = 8 }; /* the most coordinates in a box whose edges do not lie along the axes */

/* Short, nearly orthogonal vectors that give the same images as a triclinic box's edges. */
struct lattice {
	size_t rank;
	double basis[TRICLINIC_DIMS][TRICLINIC_DIMS];
	double normals[TRICLINIC_DIMS]
		      [TRICLINIC_DIMS];		       /* by Gram and Schmidt: the basis, then unit vectors across it */
	double squares[TRICLINIC_DIMS];		       /* of the normals' lengths */
	double slopes[TRICLINIC_DIMS][TRICLINIC_DIMS]; /* [i][j]: how many of normal j there are in basis vector i */
	double axes[TRICLINIC_DIMS][TRICLINIC_DIMS];   /* box_flatten takes the products with these */
};

struct box {
	size_t dims;
	double *periods;	 /* of each flattened coordinate; 0 where it has none */
	struct lattice *lattice; /* NULL if the edges lie along the axes, and the periods are their lengths */
	double shortest;	 /* the distance from a point to its nearest other image */
	double size;		 /* no less than any edge's length */
};

/* Appends the numbers of a text such as 5:5:0. False if one is not a number of size up to 1e150. */
bool box_parse(struct span text, char separator, Reals *numbers);

/* NULL, or what is wrong with so many numbers as a box, in words that can follow its text. */
const char *box_check_count(size_t count, size_t dims);

/* From a length for each axis, or from `dims` edge vectors. Sets `*box` to NULL if nothing is periodic. Returns
 * NULL, or else what is wrong, in words that can follow the box's text. */
const char *box_make(struct box **box, const double *numbers, size_t count, size_t dims);
void box_free(struct box *box);

/* As `shortest`, without the edges that lie wholly along the axes on which the points are flat. */
double box_shortest_within(const struct box *box, const bool *flat);

/* Either may be NULL. */
bool box_equal(const struct box *a, const struct box *b);

/* Without rounding, and into the half period on either side of 0. A period of 0 is none. */
static inline double box_wrap(double value, double period)
{
	const double size = fabs(value);
	if (period == 0 || size <= period / 2)
		return value;
	return size <= period ? value - copysign(period, value) : remainder(value, period);
}

/* Sets `offset` to the shortest vector from an image of `from` to `to`, and returns its squared length. */
double box_offset(const struct box *box, const double *from, const double *to, double *offset);

/* A position in a rectangular box with the periods above, where no distance is longer than the true one. */
void box_flatten(const struct box *box, const double *position, double *flat);

#endif
