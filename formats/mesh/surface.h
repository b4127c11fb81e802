/* The points of a mesh that the labels of zzlevel stand for. */
#ifndef MESH_SURFACE_H
#define MESH_SURFACE_H

#include "formats/mesh/mesh_function.h"

/* A mesh in floating point, for drawing. A volume is drawn as the edges of its box. */
struct surface {
	struct mesh mesh;
	double *positions, *heights; /* there are no heights unless a function is given */
};

void surface_read(struct surface *surface, const char *path, const struct mesh_function *function);
void surface_free(struct surface *surface);

struct surface_point {
	double position[3], height; /* the height is 0 where there is no function */
};

/* The two vertices of the label `17-42`, or the same one twice for `17`. Fails at the place if there are none. */
void surface_find_ends(const struct surface *surface, struct span label, struct surface_point ends[2],
		       struct place place);

/* Finds the vertex `17`, or the point of the edge `17-42` at a level, which without heights is its
 * middle. Fails at the place if the label names neither. */
void surface_locate(const struct surface *surface, struct span label, double level, double *position,
		    struct place place);

#endif
