/* Reads a mesh in whichever format its content shows. */
#ifndef MESH_MESH_FILE_H
#define MESH_MESH_FILE_H

#include "formats/mesh/mesh.h"

/* Reads into a zeroed mesh. */
void mesh_read(struct mesh *mesh, const char *path);

#endif
