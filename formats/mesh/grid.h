/* An image or an array as a mesh: a vertex at (column, row, value) for each sample, row by row, and two triangles in
 * each square. A NaN leaves its vertex out. An array of three axes is a volume. */
#ifndef MESH_GRID_H
#define MESH_GRID_H

#include "common/text/byte_reader.h"
#include "formats/content/format.h"
#include "formats/mesh/mesh.h"

/* Takes over a source in one of the formats of pictures. */
void grid_read(struct mesh *mesh, const struct byte_reader *source, enum format format);

#endif
