/* Writes the zigzag of the flag complexes of a changing graph. */
#ifndef STREAMS_FLAG_ZIGZAG_H
#define STREAMS_FLAG_ZIGZAG_H

#include "common/frames/transition.h"
#include "common/topology/cliques.h"
#include "formats/streams/zigzag.h"

/* From one frame to the next. An edge that is both added and removed is in the union only. */
struct change {
	Indices born, gone;
	Edges added, removed;
};

struct flag_zigzag {
	struct transition *transition;
	struct zigzag_writer writer;
	struct graph graph;
	struct change change; /* for the caller to fill */
	size_t cells;
};

/* Writes the header. Without `fill` the complex is the bare graph. */
void flag_start(struct flag_zigzag *flag, const struct strings *names, struct transition *transition, bool fill);

/* Writes the steps of the change, and empties it. */
void flag_move(struct flag_zigzag *flag, const struct decimal *time);
int flag_finish(struct flag_zigzag *flag);

#endif
