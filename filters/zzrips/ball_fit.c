/* For any weights that are positive and sum to 1, the weighted variance of the points is at most the square of the
 * radius of their smallest ball. It is that variance which is compared, so an error in the weights blocks nothing. */
#include "filters/zzrips/ball_fit.h"

#define FLAT 1e-14 /* a squared height below this is rounding */

static const double *vertex_at(const struct fit *fit, size_t index)
{
	return fit->offsets + fit->places[index] * fit->dims;
}

bool fit_extend(struct fit *fit, size_t count, uint32_t place)
{
	double *along = fit->along[count], pull = 0;
	fit->places[count] = place;
	for (size_t j = 0; j <= count; j++) {
		double product = 0;
		for (size_t axis = 0; axis < fit->dims; axis++)
			product += vertex_at(fit, count)[axis] * vertex_at(fit, j)[axis];
		pull = product / 2;
		for (size_t k = 0; k < j; k++)
			product -= along[k] * fit->along[j][k] * fit->inverses[k];
		along[j] = product;
	}
	if (along[count] <= FLAT)
		return false;
	for (size_t k = 0; k < count; k++)
		pull -= along[k] * fit->pulls[k] * fit->inverses[k];
	fit->pulls[count] = pull;
	fit->inverses[count] = 1 / along[count];
	fit->squares[count] = (count ? fit->squares[count - 1] : 0) + pull * pull * fit->inverses[count];
	return true;
}

/* The weights are the circumcentre's. */
bool fit_blocks(const struct fit *fit, size_t count)
{
	double weights[DIM_LIMIT + 1], total = 0, variance = 0;
	if (fit->squares[count - 1] <= 1)
		return false;
	for (size_t i = count; i--;) {
		double rest = fit->pulls[i];
		for (size_t j = i + 1; j < count; j++)
			rest -= fit->along[j][i] * weights[j];
		if (rest <= 0)
			return false;
		total += weights[i] = rest * fit->inverses[i];
	}
	for (size_t axis = 0; total < 1 && axis < fit->dims; axis++) {
		double mean = 0;
		for (size_t i = 0; i < count; i++) {
			const double offset = vertex_at(fit, i)[axis];
			mean += weights[i] * offset;
			variance += weights[i] * offset * offset;
		}
		variance -= mean * mean;
	}
	return variance > 1;
}
