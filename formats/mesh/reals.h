/* The numbers of a binary file as decimals, as a text file would have given them. */
#ifndef MESH_REALS_H
#define MESH_REALS_H

#include "common/text/decimal.h"
#include "formats/arrays/samples.h"

/* What decimal_from_real gives for a finite value of this type, but several times as fast. */
struct decimal decimal_from_sample(struct arena *arena, double value, struct sample_type type);

#endif
