/* A cycle at one time as the points, lines or faces of a Wavefront object. */
#ifndef ZZSLICE_CYCLE_OBJECT_H
#define ZZSLICE_CYCLE_OBJECT_H

#include "filters/zzslice/places.h"
#include "filters/zzslice/slicer.h"

struct object_file {
	struct places places;
	Field field;
	bool points_only;
	size_t written; /* points so far */
};

/* Follows the object's `o` line. A cycle that crosses the sides of a periodic box or grid is kept in one piece. */
void print_cycle_object(struct object_file *file, const struct slicer *slicer, const Chain *cycle,
			const struct decimal *time);

/* A `p`, `l` or `f` line for a term of this degree, from its corners' numbers. It runs backward if the coefficient is
 * negative. */
void print_object_cell(const struct object_file *file, size_t degree, Coef coef, const uint32_t *numbers, size_t count);

#endif
