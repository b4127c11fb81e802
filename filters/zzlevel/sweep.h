/* A level that rises through a space, and passes its vertices in turn. Ties go by vertex number. */
#ifndef ZZLEVEL_SWEEP_H
#define ZZLEVEL_SWEEP_H

#include "filters/zzlevel/passage.h"

struct swept_space {
	const struct triangulation *complex; /* for the vertices' names */
	bool solid;
	size_t turns;
	struct decimal (*value)(void *context, size_t turn); /* valid until the next call */

	/* Adds the level that lies just before a turn, as the level after. The turns from that one on then follow. */
	void (*add_level)(void *context, struct passage *passage, uint32_t turn);

	/* Begins the passage of this turn's vertex, and adds its levels. False if the vertex is left out. */
	bool (*add_star)(void *context, struct passage *passage, uint32_t turn);
	void *context;
};

/* Writes the whole zigzag, and returns the exit status. */
int write_sweep(const struct swept_space *space, int max_dim, struct chapters chapters);

#endif
