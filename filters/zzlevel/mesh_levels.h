/* The level sets of a function that is linear on each simplex of a mesh. */
#ifndef ZZLEVEL_MESH_LEVELS_H
#define ZZLEVEL_MESH_LEVELS_H

#include "common/command/chapters.h"
#include "common/time/timeline.h"
#include "filters/zzlevel/stars.h"

struct mesh_levels {
	const struct triangulation *complex;
	const bool *left_out; /* for each vertex of the mesh */
	struct timeline values;
	struct ranked_vertex {
		uint32_t rank; /* of its value */
		Vertex vertex;
	} * order;	 /* by rising value */
	uint32_t *turns; /* each vertex's place in that order */
	Incidences incidences;
	size_t next; /* of those */
};

/* Keeps its own copy of the values. */
struct mesh_levels mesh_levels_new(const struct triangulation *complex, const struct decimal *values,
				   const bool *left_out);

/* Writes the whole zigzag, frees the levels, and returns the exit status. */
int write_mesh_levels(struct mesh_levels *levels, int max_dim, struct chapters chapters);

#endif
