/* A polygon mesh, or a volume in place of one. A zeroed one is empty. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "common/base/report.h"
#include "common/command/options.h"
#include "common/text/byte_reader.h"
#include "formats/arrays/samples.h"

/* Samples on a grid, with x changing fastest. NaN marks one that is missing. */
struct volume {
	uint32_t sizes[3];
	struct sample_type type;
	Reals values;
};

struct mesh {
	const char *file;
	uint32_t base;				    /* the file's number for its first vertex */
	size_t dims;				    /* of its space */
	ARRAY(struct decimal) coordinates, further; /* the first three for each vertex, and any others */
	Indices corners, ends;			    /* each face's vertices, up to its end; one with two is an edge */
	size_t grid_width;			    /* 0 unless it is a grid */
	bool *missing;				    /* NULL, or for each vertex whether it has no value */
	const char *property;			    /* if not NULL, the reader takes this from PLY's vertices, */
	ARRAY(struct decimal) values;		    /* into these */
	struct volume volume;			    /* if it has values, there are no vertices */
	struct arena texts;
};

/* clang-format off */
#define MESH_ZERO {.text = "0", .length = 1}
/* clang-format on */

void mesh_free(struct mesh *mesh);

static inline const struct decimal *mesh_coordinate(const struct mesh *mesh, size_t vertex, size_t axis)
{
	return axis < 3 ? &mesh->coordinates.at[3 * vertex + axis]
			: &mesh->further.at[(mesh->dims - 3) * vertex + axis - 3];
}

/* Appends a vertex of `dims` coordinates, whose texts are copied. Fails at the place if there are too many. */
void mesh_add_vertex(struct mesh *mesh, const struct decimal *coordinates, struct place place);

/* The same for three coordinates whose texts live with the mesh already. */
void mesh_add_kept_vertex(struct mesh *mesh, const struct decimal coordinates[3], struct place place);
void mesh_add_face(struct mesh *mesh, const Vertex *corners, size_t count);

/* Marks one of so many vertices as having no value. */
void mesh_mark_missing(struct mesh *mesh, size_t vertex, size_t count);

/* Says how many have none, if any; and fails if that is all of them. */
void mesh_note_missing(const struct mesh *mesh, const char *file);
void note_missing_values(size_t missing, size_t count, const char *file);

/* Whether nothing follows a binary mesh but a few bytes of padding. */
bool mesh_source_ends(struct byte_reader *source);

/* For each vertex the first one at the same position, for the caller to free. */
Vertex *mesh_first_at_position(const struct mesh *mesh);

static inline void mesh_end_face(struct mesh *mesh)
{
	PUSH(mesh->ends, narrow_index(mesh->corners.count, "corners"));
}

static inline bool mesh_is_missing(const struct mesh *mesh, size_t vertex)
{
	return mesh->missing && mesh->missing[vertex];
}

static inline size_t mesh_vertex_count(const struct mesh *mesh)
{
	return mesh->coordinates.count / 3;
}

#endif
