/* From a network's intervals to its moves from each time to the next. */
#ifndef ZZGRAPH_MOVES_H
#define ZZGRAPH_MOVES_H

#include "filters/zzgraph/network.h"
#include "formats/streams/flag_zigzag.h"

/* Sorts the network's names, and uses up its intervals. */
void write_moves(struct flag_zigzag *flag, struct network *network, bool keep_vertices);

#endif
