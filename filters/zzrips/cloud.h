/* The points of one search for neighbours, and the one definition of their distance. Every faster way to
 * measure gives only bounds on it, so that the output is the same on every path and machine. */
#ifndef ZZRIPS_CLOUD_H
#define ZZRIPS_CLOUD_H

#include "formats/points/box.h"

struct cloud {
	size_t dims, count;
	const double *const *positions; /* the points are numbered from 0, in the order that settles ties */
	const struct box *box;		/* NULL if space is not periodic */
};

/* The squared distance, summed coordinate by coordinate. `offset` has room for `dims` numbers. */
static inline double cloud_square(const struct cloud *cloud, uint32_t a, uint32_t b, double *offset)
{
	const double *from = cloud->positions[MIN(a, b)], *to = cloud->positions[MAX(a, b)];
	double sum = 0;
	if (cloud->box)
		return box_offset(cloud->box, from, to, offset);
	for (size_t axis = 0; axis < cloud->dims; axis++) {
		offset[axis] = to[axis] - from[axis];
		sum += offset[axis] * offset[axis];
	}
	return sum;
}

/* The same without a box, summed in a faster order: off by less than 2 * dims * DBL_EPSILON of itself. */
double quick_square(const double *a, const double *b, size_t dims);

/* Whether two points may have been typed within the radius. `offset` is as above. */
bool cloud_within(const struct cloud *cloud, uint32_t a, uint32_t b, double radius, double *offset);

/* The largest size of a point's coordinates. */
double cloud_magnitude(const struct cloud *cloud, uint32_t point);

/* More than the rounding of a difference of coordinates, which in a box are those of box_flatten. */
double cloud_slack(const struct cloud *cloud);

/* A squared distance from a point of this magnitude beyond which nothing is within the radius. */
double outer_reach(const struct cloud *cloud, double magnitude, double radius);

#endif
