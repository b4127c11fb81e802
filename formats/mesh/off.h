/* Geomview's OFF meshes. */
#ifndef MESH_OFF_H
#define MESH_OFF_H

#include "formats/mesh/mesh_parser.h"

/* Whether a file with this first line is one. */
bool off_detect(struct span line);
void off_read(struct mesh_parser *parser);

#endif
