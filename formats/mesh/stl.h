/* STL meshes, as text or binary. The file repeats a vertex in each of its triangles; here equal ones become one, and
 * are numbered in the order in which they first appear. */
#ifndef MESH_STL_H
#define MESH_STL_H

#include "common/text/lines.h"
#include "formats/mesh/mesh.h"

/* A binary file has no mark, and may open with any text. This is for a regular file: it has exactly the size that its
 * count of triangles gives. */
bool stl_has_binary_size(struct byte_reader *source);

/* A weaker sign, for a pipe or a damaged file: the count's highest byte is not one that text has. */
bool stl_looks_binary(struct byte_reader *source);
void stl_read_binary(struct mesh *mesh, struct byte_reader *source);

/* Whether a tidy line opens a solid. */
bool stl_keyword(struct span line);

/* That line has been taken. */
void stl_read_text(struct mesh *mesh, struct lines *lines);

#endif
