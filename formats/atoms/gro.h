/* GROMACS's GRO files: for each frame a title, a count, a line in fixed columns for each atom, and the box. */
#ifndef ATOMS_GRO_H
#define ATOMS_GRO_H

#include "formats/points/input.h"

void gro_read(struct input *input, const struct byte_reader *source);

#endif
