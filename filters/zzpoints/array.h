/* NumPy arrays: frames by points by coordinates, one frame, rows of a wide table, or a series. */
#ifndef ZZPOINTS_ARRAY_H
#define ZZPOINTS_ARRAY_H

#include "filters/zzpoints/input.h"

void array_read(struct input *input, struct byte_reader *source);

#endif
