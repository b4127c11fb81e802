/* Writes the zigzag of the flag complexes of a changing graph. */
#ifndef STREAMS_FLAG_ZIGZAG_H
#define STREAMS_FLAG_ZIGZAG_H

#include "common/frames/transition.h"
#include "common/topology/cliques.h"
#include "formats/streams/zigzag.h"

/* From one frame to the next. An edge that is both added and removed is in the union only. */
struct change {
	Indices born, gone;
	Words added, removed;
};

struct flag {
	struct joins *joins;
	struct zigzag_writer writer;
	struct graph graph;
	struct change change; /* for the caller to fill */
	size_t cells;
};

/* Writes the header. Without `fill` the complex is the bare graph. */
void flag_start(struct flag *flag, const struct strings *names, struct joins *joins, bool fill);

/* Writes the steps of the change, and empties it. */
void flag_move(struct flag *flag, const struct decimal *time);
int flag_finish(struct flag *flag);

#endif
