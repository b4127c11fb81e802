/* Wavefront's OBJ meshes. */
#ifndef MESH_OBJ_H
#define MESH_OBJ_H

#include "common/text/lines.h"
#include "formats/mesh/mesh.h"

/* `line` is the first that is no comment. */
void obj_read(struct mesh *mesh, struct lines *lines, struct span line);

#endif
