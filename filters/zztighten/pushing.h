/* Local moves in any dimension. Adding the boundary of a coface to the cycle over some of the steps
 * in which that coface is alive keeps every local rule, so it is done wherever the cycle gets shorter.
 * That also moves each vertical cell to its best step. */
#ifndef ZZTIGHTEN_PUSHING_H
#define ZZTIGHTEN_PUSHING_H

#include "filters/zztighten/setting.h"

/* One thread's scratch space. */
struct pusher;

struct pusher *pusher_new(const struct setting *setting);
void pusher_free(struct pusher *pusher);

/* Pushes until no move helps. */
void push_across_cofaces(struct pusher *pusher, struct prism *prism);

#endif
