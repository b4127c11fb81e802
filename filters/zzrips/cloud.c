#include "filters/zzrips/cloud.h"

#include <float.h>
#include <math.h>

double quick_square(const double *a, const double *b, size_t dims)
{
	double sums[8] = {0}, sum = 0;
	for (; dims >= COUNT_OF(sums); dims -= COUNT_OF(sums), a += COUNT_OF(sums), b += COUNT_OF(sums))
		for (size_t i = 0; i < COUNT_OF(sums); i++)
			sums[i] += (a[i] - b[i]) * (a[i] - b[i]);
	for (size_t i = 0; i < COUNT_OF(sums); i++)
		sum += sums[i] + (i < dims ? (a[i] - b[i]) * (a[i] - b[i]) : 0);
	return sum;
}

/* Each coordinate may be off by its own rounding, so that a far point elsewhere has no say. So may the shift to an
 * image. */
bool cloud_within(const struct cloud *cloud, uint32_t a, uint32_t b, double radius, double *offset)
{
	const double *from = cloud->positions[MIN(a, b)], *to = cloud->positions[MAX(a, b)];
	const double reach = radius * (1 + DBL_EPSILON * ((double)cloud->dims + 2));
	double sum = 0;
	if (cloud_square(cloud, a, b, offset) <= radius * radius)
		return true;
	for (size_t axis = 0; axis < cloud->dims; axis++) {
		const double shift = fabs(to[axis] - from[axis] - offset[axis]);
		const double gap =
			fabs(offset[axis]) - DBL_EPSILON * (MAX(fabs(from[axis]), fabs(to[axis])) + 2 * shift);
		sum += gap > 0 ? gap * gap : 0;
	}
	return (radius > 0 || cloud->box) && sum <= reach * reach;
}

double cloud_magnitude(const struct cloud *cloud, uint32_t point)
{
	double magnitude = 0;
	for (size_t axis = 0; axis < cloud->dims; axis++)
		magnitude = MAX(magnitude, fabs(cloud->positions[point][axis]));
	return magnitude;
}

double cloud_slack(const struct cloud *cloud)
{
	const struct box *box = cloud->box;
	double magnitude = 0;
	for (uint32_t point = 0; point < cloud->count; point++)
		magnitude = MAX(magnitude, cloud_magnitude(cloud, point));
	return (box && box->lattice ? 1e-9 : 1e-14) * (magnitude + (box ? box->size : 0));
}

double outer_reach(const struct cloud *cloud, double magnitude, double radius)
{
	const double dims = (double)cloud->dims;
	const double reach = radius + 2 * DBL_EPSILON * ((magnitude + radius) * sqrt(dims) + radius * (dims + 2));
	return radius > 0 ? reach * reach : 0;
}
