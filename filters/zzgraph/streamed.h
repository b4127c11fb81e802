/* The zigzag of rows that come in order of time, written as they are read. Its steps are those of moves.h. */
#ifndef ZZGRAPH_STREAMED_H
#define ZZGRAPH_STREAMED_H

#include "filters/zzgraph/request.h"
#include "formats/streams/flag_zigzag.h"

/* Returns the exit status. */
int write_streamed(struct request *request, struct transition *transition, struct flag_settings settings);

#endif
