/* How far the searches for one bar may go. In a small network they may go everywhere. In a large one they stay near the
 * cycle, so that a bar's time depends on its own size and not on the network's. No limit depends on another bar, so
 * shards agree. */
#ifndef ZZTIGHTEN_SCOPE_H
#define ZZTIGHTEN_SCOPE_H

#include "filters/zztighten/coface_index.h"

struct scope {
	bool everywhere;	    /* the network is small */
	uint32_t effort;	    /* the user's factor */
	uint32_t vertices;	    /* that a search round a short cycle may visit, before that factor */
	uint32_t vertices_per_edge; /* that a longer cycle adds */
	size_t cofaces;		    /* of one cell, that pushing queues at a time */
	uint32_t spokes;	    /* that a search takes at each hub */
	size_t work; /* for rerouting, and as much again for straightening; a unit is about one cell looked at */
};

struct scope scope_for(const struct coface_index *index, const struct prism *prism, uint32_t effort);

/* The same, but no wider round a long cycle than round a short one. */
struct scope scope_narrowed(const struct scope *scope);

/* The vertices that one search may visit, round a cycle of this many edges. */
size_t scope_vertices(const struct scope *scope, size_t edges);

#endif
