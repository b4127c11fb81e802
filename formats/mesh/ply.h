/* Stanford's PLY meshes, as text or binary. Memory is taken only for records that are there. */
#ifndef MESH_PLY_H
#define MESH_PLY_H

#include "common/text/lines.h"
#include "formats/mesh/mesh.h"

/* Whether the header, which is still unread, gives a binary format. */
bool ply_is_binary(struct byte_reader *source);
void ply_read_binary(struct mesh *mesh, struct byte_reader *source);

/* The line `ply` has been taken. */
void ply_read_text(struct mesh *mesh, struct lines *lines);

#endif
