/* The zigzag of rows that come in any order: from a network's intervals to its moves from each time to the next. */
#ifndef ZZGRAPH_MOVES_H
#define ZZGRAPH_MOVES_H

#include "filters/zzgraph/request.h"
#include "formats/streams/flag_zigzag.h"

/* Returns the exit status. */
int write_whole_history(struct request *request, struct transition *transition, struct flag_settings settings);

#endif
