/* Geomview's OFF meshes, as text. */
#ifndef MESH_OFF_H
#define MESH_OFF_H

#include "common/text/lines.h"
#include "formats/mesh/mesh.h"

/* `line` is the first that is no comment. The keyword may be absent, or run into the first count. */
void off_read(struct mesh *mesh, struct lines *lines, struct span line);

#endif
