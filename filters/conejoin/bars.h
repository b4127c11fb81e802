/* The first pass, forward: checks the pieces, finds the bars that cross their cuts, and makes the choice. */
#ifndef CONEJOIN_BARS_H
#define CONEJOIN_BARS_H

#include "filters/conejoin/join.h"

void join_bars(struct join *join);

#endif
