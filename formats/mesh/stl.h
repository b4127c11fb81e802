/* STL meshes, as text or binary. The file repeats a vertex in each of its triangles; here equal ones become one, and
 * are numbered in the order in which they first appear. */
#ifndef MESH_STL_H
#define MESH_STL_H

#include "common/text/lines.h"
#include "formats/mesh/mesh.h"

void stl_read_binary(struct mesh *mesh, struct byte_reader *source);

/* The line that opens the solid has been taken. */
void stl_read_text(struct mesh *mesh, struct lines *lines);

#endif
