/* Reads the points for --spans or --suggest. The range of radii comes from how far apart the points are. */
#ifndef ZZRIPS_SPACING_H
#define ZZRIPS_SPACING_H

#include "formats/points/box_choice.h"
#include "formats/points/gather.h"

/* Returns the exit status. */
int read_for_overview(struct operands files, struct point_options *input, struct box_choice *box, bool stream);

#endif
