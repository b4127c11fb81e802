/* A polygon mesh. A zeroed one is empty. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "common/base/report.h"
#include "common/command/options.h"

struct mesh {
	const char *file;
	uint32_t base;				    /* the file's number for its first vertex */
	size_t dims;				    /* of its space */
	ARRAY(struct decimal) coordinates, further; /* the first three for each vertex, and any others */
	Indices corners, ends;			    /* each face's vertices, up to its end; one with two is an edge */
	struct arena texts;
};

void mesh_free(struct mesh *mesh);

static inline const struct decimal *mesh_coordinate(const struct mesh *mesh, size_t vertex, size_t axis)
{
	return axis < 3 ? &mesh->coordinates.at[3 * vertex + axis]
			: &mesh->further.at[(mesh->dims - 3) * vertex + axis - 3];
}

/* Appends a vertex of `dims` coordinates, whose texts are copied. Fails at the place if there are too many. */
void mesh_add_vertex(struct mesh *mesh, const struct decimal *coordinates, struct place place);

/* For each vertex the first one at the same position, for the caller to free. */
Vertex *mesh_first_at_position(const struct mesh *mesh);

static inline void mesh_end_face(struct mesh *mesh)
{
	PUSH(mesh->ends, narrow_index(mesh->corners.count, "corners"));
}

static inline size_t mesh_vertex_count(const struct mesh *mesh)
{
	return mesh->coordinates.count / 3;
}

#endif
