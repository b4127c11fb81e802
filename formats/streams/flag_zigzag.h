/* Writes the zigzag of the flag complexes of a changing graph. */
#ifndef FORMATS_FLAG_H
#define FORMATS_FLAG_H

#include "common/cliques.h"
#include "common/joins.h"
#include "formats/zigzag.h"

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
