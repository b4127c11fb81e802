/* Reads a mesh in whichever format its content shows. */
#ifndef MESH_MESH_FILE_H
#define MESH_MESH_FILE_H

#include "common/text/byte_reader.h"
#include "formats/mesh/mesh.h"

/* Reads into a zeroed mesh. */
void mesh_read(struct mesh *mesh, const char *path);

/* The same, from a source that is open but unused, which it takes over. */
void mesh_adopt(struct mesh *mesh, const struct byte_reader *source);

/* Whether a source is plainly an OFF, PLY or STL mesh, and so no table. */
bool mesh_detect(struct byte_reader *source);

#endif
