/* A function on a mesh's vertices, and the points of the mesh that the labels of zzlevel stand for. */
#ifndef MESH_MESH_FUNCTION_H
#define MESH_MESH_FUNCTION_H

#include "formats/mesh/mesh.h"

struct height {
	int axis; /* negative unless given */
	struct decimal direction[3];
	const char *values;
};

OptionParser parse_direction;

/* clang-format off */
#define NO_HEIGHT {.axis = -1}
#define MESH_OPTION(target) {"mesh", "FILE", "the OFF or OBJ mesh that the labels refer to", parse_string, target}
#define HEIGHT_OPTIONS(h) \
	{"axis", "x|y|z", "the function on the mesh is this coordinate", parse_choice, &(h)->axis}, \
	{"direction", "X,Y,Z", "the function is the dot product with this vector", parse_direction, (h)->direction}, \
	{"values", "FILE", "the function is in FILE, a number for each vertex", parse_string, &(h)->values}
/* clang-format on */

/* Whether one of the three is given; more than one is bad usage. */
bool height_given(const struct height *height);

/* The exact value at each vertex, for the caller to free. The texts live with the mesh. */
struct decimal *height_values(const struct height *height, struct mesh *mesh);

/* A mesh in floating point, for drawing. */
struct surface {
	struct mesh mesh;
	double *positions, *heights; /* there are no heights unless a function is given */
};

void surface_read(struct surface *surface, const char *path, const struct height *height);
void surface_free(struct surface *surface);

/* Finds the vertex `17`, or the point of the edge `17-42` at a level, which without heights is its
 * middle. Fails at the place if the label names neither. */
void surface_locate(const struct surface *surface, struct span label, double level, double *position,
		    struct place place);

#endif
