#include "filters/zzlevel/outline.h"

#include <math.h>

/* Positive if the way from a through b to c turns left. */
static double turn(const struct outline *outline, uint32_t a, uint32_t b, uint32_t c)
{
	const struct outline_corner *at = outline->corners.at;
	return (at[b].x - at[a].x) * (at[c].y - at[a].y) - (at[b].y - at[a].y) * (at[c].x - at[a].x);
}

static void mark_reflex(struct outline *outline, uint32_t corner)
{
	struct outline_corner *at = &outline->corners.at[corner];
	at->reflex = !(turn(outline, at->before, corner, at->after) > 0);
}

/* The normal is Newell's: its coordinates are the areas of the polygon's three shadows. */
void outline_set(struct outline *outline, const struct mesh *mesh, const Indices *vertices)
{
	const uint32_t count = (uint32_t)vertices->count;
	double *positions = NEW(double, 3 * (size_t)count), normal[3] = {0};
	for (size_t i = 3 * (size_t)count; i--;)
		positions[i] = decimal_to_double(mesh_coordinate(mesh, vertices->at[i / 3], i % 3));
	for (size_t i = 3 * (size_t)count; i--;)
		positions[i] -= positions[i % 3];
	for (size_t i = 1; i + 1 < count; i++)
		for (size_t axis = 0; axis < 3; axis++) {
			const double *a = positions + 3 * i, *b = a + 3;
			normal[axis] += a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];
		}
	size_t axis = fabs(normal[1]) > fabs(normal[0]);
	axis = fabs(normal[2]) > fabs(normal[axis]) ? 2 : axis;
	const double sign = ORDER(normal[axis], 0.0);
	RESIZE(outline->corners, count);
	for (uint32_t i = 0; i < count; i++)
		outline->corners.at[i] = (struct outline_corner){sign * positions[3 * (size_t)i + (axis + 1) % 3],
								 positions[3 * (size_t)i + (axis + 2) % 3],
								 (i + count - 1) % count, (i + 1) % count, false};
	outline->reflex.count = 0;
	for (uint32_t i = 0; i < count; i++) {
		mark_reflex(outline, i);
		if (outline->corners.at[i].reflex)
			PUSH(outline->reflex, i);
	}
	free(positions);
}

/* A flat triangle does no harm along a straight side, but across a reflex corner it would bridge the notch. */
bool outline_takes_fan(const struct outline *outline)
{
	const uint32_t count = (uint32_t)outline->corners.count;
	for (uint32_t i = 2; i < count; i++) {
		const double area = turn(outline, 0, i - 1, i);
		if (area < 0)
			return false;
		if (area == 0 && turn(outline, i - 2, i - 1, i) < 0)
			return false;
		if (area == 0 && turn(outline, i - 1, i, (i + 1) % count) < 0)
			return false;
	}
	return true;
}

static bool same_place(const struct outline *outline, uint32_t a, uint32_t b)
{
	return outline->corners.at[a].x == outline->corners.at[b].x &&
	       outline->corners.at[a].y == outline->corners.at[b].y;
}

bool outline_is_ear(const struct outline *outline, uint32_t corner)
{
	const uint32_t before = outline->corners.at[corner].before, after = outline->corners.at[corner].after;
	if (outline->corners.at[corner].reflex)
		return false;
	for (size_t i = 0; i < outline->reflex.count; i++) {
		const uint32_t other = outline->reflex.at[i];
		if (outline->corners.at[other].reflex && !same_place(outline, other, before) &&
		    !same_place(outline, other, corner) && !same_place(outline, other, after) &&
		    turn(outline, before, corner, other) >= 0 && turn(outline, corner, after, other) >= 0 &&
		    turn(outline, after, before, other) >= 0)
			return false;
	}
	return true;
}

void outline_cut(struct outline *outline, uint32_t corner)
{
	const struct outline_corner cut = outline->corners.at[corner];
	outline->corners.at[cut.before].after = cut.after;
	outline->corners.at[cut.after].before = cut.before;
	mark_reflex(outline, cut.before);
	mark_reflex(outline, cut.after);
}

void outline_free(struct outline *outline)
{
	free(outline->corners.at);
	free(outline->reflex.at);
}
