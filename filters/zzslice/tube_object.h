/* A tube as the lines or faces of a Wavefront object. */
#ifndef ZZSLICE_TUBE_OBJECT_H
#define ZZSLICE_TUBE_OBJECT_H

#include "filters/zzslice/tube.h"
#include "formats/mesh/surface.h"

/* Follows the object's `o` line. `written` is the number of points in the file so far, and grows. */
void print_tube_object(const struct surface *surface, const struct slicer *slicer, const struct tube *tube, Field field,
		       bool points_only, size_t *written);

#endif
