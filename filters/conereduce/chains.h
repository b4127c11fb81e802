/* Builds the chains of the chosen bars, and writes their `p` records. */
#ifndef CONEREDUCE_CHAINS_H
#define CONEREDUCE_CHAINS_H

#include "filters/conereduce/reduction.h"

void write_chains(struct reduction *reduction, const Bars *bars);

#endif
