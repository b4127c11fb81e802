/* NumPy arrays of points: frames, one cloud, or the rows of a wide table or a series. */
#ifndef POINTS_ARRAY_POINTS_H
#define POINTS_ARRAY_POINTS_H

#include "formats/points/input.h"

void array_read(struct input *input, struct byte_reader *source);

#endif
