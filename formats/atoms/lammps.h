/* LAMMPS text dumps, of the styles atom and custom. */
#ifndef ATOMS_LAMMPS_H
#define ATOMS_LAMMPS_H

#include "formats/points/input.h"

void lammps_read(struct input *input, const struct byte_reader *source);

#endif
