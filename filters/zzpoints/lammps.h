/* LAMMPS text dumps, of the styles atom and custom. */
#ifndef ZZPOINTS_LAMMPS_H
#define ZZPOINTS_LAMMPS_H

#include "filters/zzpoints/input.h"

void lammps_read(struct input *input, const struct byte_reader *source);

#endif
