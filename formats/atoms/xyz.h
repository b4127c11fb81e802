/* XYZ files, plain or extended: for each frame a count, a comment, and a line for each atom. */
#ifndef ATOMS_XYZ_H
#define ATOMS_XYZ_H

#include "formats/points/input.h"

void xyz_read(struct input *input, const struct byte_reader *source);

#endif
