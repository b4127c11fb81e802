/* Notes on meshes and functions that are most likely not what the user meant. */
#ifndef ZZLEVEL_DOUBTS_H
#define ZZLEVEL_DOUBTS_H

#include "formats/mesh/mesh.h"

void note_constant_function(const struct mesh *mesh, const struct decimal *values);
void note_constant_volume(const struct mesh *mesh);

/* On faces of four corners that look like the other kind. */
void note_tetrahedra(const struct mesh *mesh, bool solid);
void note_point_cloud(const struct mesh *mesh);

/* With `weld`, the faces move to the first vertex at each position. Returns whether each vertex is then
 * left out, or is missing from a grid, for the caller to free. */
bool *find_left_out_vertices(struct mesh *mesh, bool weld);

#endif
