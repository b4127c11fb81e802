/* The rows of a table of points, of frames or of samples. */
#ifndef POINTS_TABLE_POINTS_H
#define POINTS_TABLE_POINTS_H

#include "formats/points/input.h"

void table_points_read(struct input *input, const struct byte_reader *source);

#endif
