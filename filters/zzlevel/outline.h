/* A polygon's outline, seen along the axis that is nearest to its normal. */
#ifndef ZZLEVEL_OUTLINE_H
#define ZZLEVEL_OUTLINE_H

#include "formats/mesh/mesh.h"

/* A zeroed outline is ready. */
struct outline {
	ARRAY(struct outline_corner {
		double x, y;		/* so that the polygon runs anticlockwise */
		uint32_t before, after; /* the corners beside it that are not cut off */
		bool reflex;
	}) corners;
	Indices reflex; /* the corners that were so at first; no other ever lies in an ear */
};

void outline_set(struct outline *outline, const struct mesh *mesh, const Indices *vertices);

/* Whether the fan from the first corner stays within the outline. */
bool outline_takes_fan(const struct outline *outline);

/* Whether the triangle of a corner and the two beside it lies within what is left. */
bool outline_is_ear(const struct outline *outline, uint32_t corner);
void outline_cut(struct outline *outline, uint32_t corner);
void outline_free(struct outline *outline);

#endif
