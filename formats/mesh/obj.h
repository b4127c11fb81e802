/* Wavefront's OBJ meshes. */
#ifndef MESH_OBJ_H
#define MESH_OBJ_H

#include "formats/mesh/mesh_parser.h"

void obj_read(struct mesh_parser *parser);

#endif
