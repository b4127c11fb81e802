/* Oudot and Sheehy's oscillating Rips zigzag of one cloud. */
#ifndef ZZRIPS_OSCILLATING_H
#define ZZRIPS_OSCILLATING_H

#include "formats/points/gather.h"
#include "formats/streams/flag_zigzag.h"

/* Points join in farthest-point order, and time i is the Rips complex of the first i at eta times
 * their distance to the whole cloud. On the way to the next it swells to rho times that distance. */
void write_oscillating(struct flag_zigzag *flag, const struct points *points, const struct box *box, double eta,
		       double rho);

#endif
