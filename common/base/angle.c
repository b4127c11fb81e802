#include "common/base/angle.h"

#include "common/base/types.h"

#include <math.h>

#define RADIANS_PER_DEGREE 0.017453292519943295

/* The ratio of the Taylor series' terms in x^(n + 1) and x^(n - 1), but for -x^2. */
#define RATIO(n) (1.0 / ((n) * ((n) + 1)))

/* By Taylor series within 45 degrees of an axis. */
struct angle angle_of(double degrees)
{
	static const struct angle ratios[] = {{RATIO(18), RATIO(17)}, {RATIO(16), RATIO(15)}, {RATIO(14), RATIO(13)},
					      {RATIO(12), RATIO(11)}, {RATIO(10), RATIO(9)},  {RATIO(8), RATIO(7)},
					      {RATIO(6), RATIO(5)},   {RATIO(4), RATIO(3)},   {RATIO(2), RATIO(1)}};
	const double quarters = round(degrees / 90), x = (degrees - 90 * quarters) * RADIANS_PER_DEGREE;
	struct angle angle = {1, 1};
	for (size_t i = 0; i < COUNT_OF(ratios); i++) {
		angle.sine = 1 - angle.sine * (x * x * ratios[i].sine);
		angle.cosine = 1 - angle.cosine * (x * x * ratios[i].cosine);
	}
	angle.sine *= x;
	for (int turns = ((int)quarters + 4) % 4; turns; turns--)
		angle = (struct angle){angle.cosine, -angle.sine};
	return angle;
}
