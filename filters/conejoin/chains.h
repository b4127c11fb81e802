/* The second pass, backward: builds the chains of the chosen bars that no piece has finished. Within a piece such a
 * bar is a sum of the piece's own bars, and at each cut a *bridge* of cells takes one cycle to the other. */
#ifndef CONEJOIN_CHAINS_H
#define CONEJOIN_CHAINS_H

#include "filters/conejoin/join.h"

/* Gives each its terms. */
void join_chains(struct join *join);

#endif
