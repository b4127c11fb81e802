/* A function on a mesh's vertices: a coordinate, a direction, a property, or values from a file. */
#ifndef MESH_MESH_FUNCTION_H
#define MESH_MESH_FUNCTION_H

#include "formats/mesh/mesh.h"

struct mesh_function {
	int axis; /* negative unless given */
	struct decimal direction[3];
	const char *property;
	struct operands values; /* as one function, the last counts */
};

struct option mesh_function_options(struct mesh_function *function);

/* clang-format off */
#define NO_MESH_FUNCTION {.axis = -1}
#define MESH_OPTION(target) {"mesh", "FILE", "the mesh or grid that the labels refer to", parse_string, target}
/* clang-format on */

/* Whether one of the four is given; more than one is bad usage. */
bool mesh_function_given(const struct mesh_function *function);

/* Reads into a zeroed mesh, with the function's property. */
void mesh_read_for(struct mesh *mesh, const char *path, const struct mesh_function *function);

/* The exact value at each vertex, for the caller to free. The texts live with the mesh, in which a NaN marks
 * its vertex as missing. */
struct decimal *mesh_function_values(const struct mesh_function *function, struct mesh *mesh);

#endif
