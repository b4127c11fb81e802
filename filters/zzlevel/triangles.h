/* A mesh as a simplicial complex. */
#ifndef ZZLEVEL_TRIANGLES_H
#define ZZLEVEL_TRIANGLES_H

#include "common/base/hash_table.h"
#include "common/topology/edge.h"
#include "formats/mesh/mesh.h"

struct triangulation {
	size_t mesh_vertices;
	uint32_t base;	      /* the mesh's */
	const bool *missing;  /* the mesh's, while it is made */
	size_t crossed_faces; /* polygons that could not be split within their outline */
	ARRAY(struct centre {
		Vertex corner;
		uint32_t face;
	}) centres; /* the vertices after the mesh's; each takes the value of a corner of its face */
	Edges edges;
	struct hash_table edge_table;
	ARRAY(struct triangle {
		Vertex corners[3]; /* rising */
	}) triangles;
	struct hash_table triangle_table;
	Indices tetrahedra; /* four rising corners for each */
};

/* Fans each polygon from its first corner, or cuts off its ears if the fan would leave its outline. If a diagonal would
 * fall on another edge, which would change the surface, the polygon is fanned from a new centre instead. Repeated faces
 * count once. The edges and triangles at a vertex that has no value are left out. In a solid, a face of four corners is
 * a tetrahedron. */
struct triangulation triangulate(const struct mesh *mesh, bool solid);
void triangulation_free(struct triangulation *complex);

static inline size_t vertex_count(const struct triangulation *complex)
{
	return complex->mesh_vertices + complex->centres.count;
}

/* The vertex of the mesh whose value this one has. */
static inline Vertex source_of(const struct triangulation *complex, Vertex vertex)
{
	return vertex < complex->mesh_vertices ? vertex : complex->centres.at[vertex - complex->mesh_vertices].corner;
}

void put_vertex_name(Text *text, const struct triangulation *complex, Vertex vertex);

#endif
