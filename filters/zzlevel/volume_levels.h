/* The level surfaces of a volume, whose function is linear on the six tetrahedra round each cube's diagonal from its
 * lowest corner to its highest.
 *
 * A cube is simple if each level within it is one disc, and within each of its sides one arc. There a single polygon
 * on the cube's own edges stands for the level, with a third of the cells. In a smooth field nearly all cubes are so.
 * Only the others are split, and with them the sides that they share. */
#ifndef ZZLEVEL_VOLUME_LEVELS_H
#define ZZLEVEL_VOLUME_LEVELS_H

#include "common/command/chapters.h"
#include "formats/mesh/mesh.h"

/* Writes the whole zigzag, and returns the exit status. */
int write_volume_levels(const struct volume *volume, int max_dim, struct chapters chapters);

#endif
