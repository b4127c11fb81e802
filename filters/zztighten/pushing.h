/* Local moves in any dimension. Adding the boundary of a coface to the cycle over some of the steps
 * in which that coface is alive keeps every local rule, so it is done wherever the cycle gets shorter.
 * That also moves each vertical cell to its best step. */
#ifndef ZZTIGHTEN_PUSHING_H
#define ZZTIGHTEN_PUSHING_H

#include "filters/zztighten/scope.h"

/* One thread's scratch space. */
struct pusher;

struct pusher *pusher_new(const struct coface_index *index);
void pusher_free(struct pusher *pusher);

/* Loads a chain, and pushes until no move within the scope helps. */
void pusher_load(struct pusher *pusher, struct prism *prism, const struct scope *scope);

/* Replaces `cycle` by the loaded one at a step. Returns the next step at which that changes. */
Step pusher_slice(const struct pusher *pusher, Step step, Chain *cycle, size_t *work);

/* Adds the boundary of a chain of cofaces at the steps where they are all alive and it shortens the
 * cycle, and then pushes on. */
void pusher_try(struct pusher *pusher, const Chain *cofaces, const Chain *boundary);

/* Puts the chain back into its prism. */
void pusher_store(struct pusher *pusher);

#endif
