/* The overview of a function on a mesh or a volume, whose values are the times. */
#ifndef ZZLEVEL_DESCRIPTION_H
#define ZZLEVEL_DESCRIPTION_H

#include "formats/mesh/mesh.h"

void describe_mesh(const struct mesh *mesh, const struct decimal *values);
void describe_volume(const struct volume *volume);

#endif
