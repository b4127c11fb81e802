/* XYZ files, plain or extended: for each frame a count, a comment, and a line for each atom. */
#ifndef ZZPOINTS_XYZ_H
#define ZZPOINTS_XYZ_H

#include "filters/zzpoints/input.h"

void xyz_read(struct input *input, const struct byte_reader *source);

#endif
