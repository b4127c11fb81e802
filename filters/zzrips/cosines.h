/* The cosines between all points of a cloud, as seen from a centre, in single precision: a blocked matrix
 * product. Their last bits depend on the processor, but their error has a bound that does not. */
#ifndef ZZRIPS_COSINES_H
#define ZZRIPS_COSINES_H

#include "filters/zzrips/cloud.h"

enum { PANEL = 48, BLOCK = 4 * PANEL }; /* points */

/* Adds the products of some points of one panel with some of another, over `depth` coordinates, to a block. */
typedef void Kernel(const float *rows, const float *columns, size_t depth, float *block);

struct cosines {
	const struct cloud *cloud;
	double *centre;
	double *lengths;	 /* each point's distance from the centre */
	float *panels, *storage; /* the unit vectors towards the points: a panel is `dims` rows of PANEL */
	double error; /* with lengths a and b, a*a + b*b - 2*a*b*cosine is within error * (a*a + b*b) + TINY_SQUARE of
			 cloud_square */
	Kernel *kernel;
	size_t kernel_rows, kernel_columns;
};

#define TINY_SQUARE 1e-260

struct cosines cosines_new(const struct cloud *cloud, unsigned threads);
void cosines_free(struct cosines *cosines);

/* Fills BLOCK rows of BLOCK cosines, for the points from `row` on and those from `column` on, which are
 * multiples of BLOCK. Only those of a smaller point with a greater one are valid. */
void cosines_block(const struct cosines *cosines, size_t row, size_t column, float *block);

#endif
