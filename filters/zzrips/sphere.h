/* The smallest sphere through the vertices of a simplex, and how far they may drift before it says something else. */
#ifndef ZZRIPS_SPHERE_H
#define ZZRIPS_SPHERE_H

#include "common/base/types.h"

/* A margin is positive if its condition holds and negative if not, and any smaller drift of the vertices leaves that
 * so. All is 0 if the simplex is nearly flat. */
struct sphere {
	double radius;
	double within; /* the margin of a radius of at most 1 */
	double inside; /* that of a centre inside the simplex */
};

/* The vertices are the origin and two or more offsets. Sets `centre` unless the simplex is nearly flat. */
struct sphere sphere_through(const double *const *offsets, size_t count, size_t dims, double *centre);

#endif
