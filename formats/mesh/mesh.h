/* A polygon mesh. A zeroed one is empty. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "common/base/report.h"
#include "common/command/options.h"

struct mesh {
	const char *file;
	uint32_t base;			   /* the file's number for its first vertex */
	ARRAY(struct decimal) coordinates; /* three for each vertex */
	Indices corners, ends;		   /* each face's vertices, up to its end; one with two is an edge */
	struct arena texts;
};

void mesh_free(struct mesh *mesh);

static inline void mesh_end_face(struct mesh *mesh)
{
	PUSH(mesh->ends, narrow_index(mesh->corners.count, "corners"));
}

static inline size_t mesh_vertex_count(const struct mesh *mesh)
{
	return mesh->coordinates.count / 3;
}

#endif
