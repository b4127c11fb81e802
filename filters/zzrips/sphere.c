/* The centre's barycentric weights w maximise the weighted variance of the vertices, and that maximum is the squared
 * radius r^2. Let W be the sum of the weights' sizes, K that of the inverse altitudes, and S = rK + W. Weights that sum
 * to 0 and combine the vertices to a vector of length t have sizes that sum to at most Kt.
 *
 * So under a drift d < 1/K, the new weights, applied to the old vertices, give a point within dS / (1 - Kd)^3 of the
 * old centre. No weight changes sign while that is below the centre's distance from its facet. The variance under the
 * old weights changes by at most 2rWd + 2(Wd)^2, and with d <= 1/4K the new maximum adds less than 4(dS)^2. */
#include "filters/zzrips/sphere.h"

#include <math.h>

#define THIN 1e-3 /* the least altitude at which rounding is sure to be harmless */

/* In place, by Gauss and Jordan, for a Gram matrix. Each pivot is a squared height. */
static ALWAYS_INLINE bool invert(double *matrix, size_t count)
{
	for (size_t k = 0; k < count; k++) {
		double *row = matrix + k * count;
		if (row[k] < THIN * THIN)
			return false;
		const double inverse = 1 / row[k];
		row[k] = 1;
		for (size_t j = 0; j < count; j++)
			row[j] *= inverse;
		for (size_t i = 0; i < count; i++) {
			if (i == k)
				continue;
			const double factor = matrix[i * count + k];
			matrix[i * count + k] = 0;
			for (size_t j = 0; j < count; j++)
				matrix[i * count + j] -= factor * row[j];
		}
	}
	return true;
}

/* From each vertex's weight and the square of its inverse altitude. */
static ALWAYS_INLINE struct sphere with_margins(double square, const double *weights, const double *slopes,
						size_t count)
{
	double weight = 0, slope = 0, depth = HUGE_VAL; /* W, K, and the least signed distance from a facet */
	for (size_t i = 0; i < count; i++) {
		const double own = sqrt(slopes[i]);
		weight += fabs(weights[i]);
		slope += own;
		depth = MIN(depth, weights[i] / own);
	}
	const double radius = sqrt(square), spread = radius * slope + weight, gap = fabs(1 - square);
	const double drift = gap / (2 * radius * weight + spread * sqrt(6 * gap));
	if (slope * THIN < 1)
		return (struct sphere){radius, copysign(MIN(drift, 0.25 / slope), 1 - square),
				       depth / (spread + 3 * slope * fabs(depth))};
	return (struct sphere){0};
}

static ALWAYS_INLINE struct sphere solve(const double *const *offsets, size_t count, size_t dims, double *centre)
{
	double matrix[DIM_LIMIT * DIM_LIMIT], halves[DIM_LIMIT], weights[DIM_LIMIT + 1], slopes[DIM_LIMIT + 1],
		square = 0;
	for (size_t i = 0; i < count; i++) {
		for (size_t j = 0; j <= i; j++) {
			double product = 0;
			for (size_t axis = 0; axis < dims; axis++)
				product += offsets[i][axis] * offsets[j][axis];
			matrix[i * count + j] = matrix[j * count + i] = product;
		}
		halves[i] = matrix[i * count + i] / 2;
	}
	if (!invert(matrix, count))
		return (struct sphere){0};
	weights[count] = 1;
	slopes[count] = 0;
	for (size_t i = 0; i < count; i++) {
		weights[i] = 0;
		for (size_t j = 0; j < count; j++) {
			weights[i] += matrix[i * count + j] * halves[j];
			slopes[count] += matrix[i * count + j];
		}
		weights[count] -= weights[i];
		slopes[i] = matrix[i * count + i];
		square += weights[i] * halves[i];
		for (size_t axis = 0; axis < dims; axis++)
			centre[axis] = (i ? centre[axis] : 0) + weights[i] * offsets[i][axis];
	}
	return with_margins(square, weights, slopes, count + 1);
}

/* Triangles and tetrahedra in space get loops of constant length. */
struct sphere sphere_through(const double *const *offsets, size_t count, size_t dims, double *centre)
{
	if (dims == 3)
		return count == 2 ? solve(offsets, 2, 3, centre) : solve(offsets, 3, 3, centre);
	return solve(offsets, count, dims, centre);
}
