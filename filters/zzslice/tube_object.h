/* A tube as the lines or faces of a Wavefront object. */
#ifndef ZZSLICE_TUBE_OBJECT_H
#define ZZSLICE_TUBE_OBJECT_H

#include "filters/zzslice/cycle_object.h"
#include "filters/zzslice/tube.h"

/* Follows the object's `o` line. */
void print_tube_object(struct object_file *file, const struct slicer *slicer, const struct tube *tube);

#endif
