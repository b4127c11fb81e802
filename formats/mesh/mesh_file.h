/* Reads a mesh in whichever format its content shows. */
#ifndef MESH_MESH_FILE_H
#define MESH_MESH_FILE_H

#include "common/text/byte_reader.h"
#include "formats/content/format.h"
#include "formats/mesh/mesh.h"

/* Reads into a mesh that is zeroed, except perhaps for its property. */
void mesh_read(struct mesh *mesh, const char *path);

/* The same, from a source that is open but unused, which it takes over. */
void mesh_adopt(struct mesh *mesh, const struct byte_reader *source, enum format format);

#endif
