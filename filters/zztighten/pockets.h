/* Moves a void's cycle among voxels onto the void's wall. No single cube can shorten a flat side, so the cycle is
 * pushed across a whole pocket: the cubes that can reach each other without crossing it. */
#ifndef ZZTIGHTEN_POCKETS_H
#define ZZTIGHTEN_POCKETS_H

#include "filters/zztighten/pushing.h"

/* One thread's scratch space. */
struct pockets;

/* Whether the chain is of squares. */
bool has_pockets(const struct coface_index *index, const struct prism *prism);

struct pockets *pockets_new(const struct coface_index *index);
void pockets_free(struct pockets *pockets);

/* The bar's chain is loaded in the pusher. */
void push_across_pockets(struct pockets *pockets, struct pusher *pusher, const struct bar *bar);

#endif
