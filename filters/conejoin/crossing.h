/* The bars of the history so far that are alive at a cut, and how they go on in the piece after it. */
#ifndef CONEJOIN_CROSSING_H
#define CONEJOIN_CROSSING_H

#include "filters/conejoin/join.h"
#include "filters/conejoin/piece_ends.h"

/* A zeroed list is empty. */
struct crossing_bars {
	ARRAY(struct crossing_bar {
		struct timed_bar bar; /* in the joined history, as if it never died */
		struct origin origin; /* in the piece before the cut */
		uint32_t first_term, last_term;
	}) bars;
	Chain cycles;
	struct arena times;
};

/* Given the bars at the start of a piece, with cycles over its left end, replaces `after` by those at its end, with
 * cycles over its right end. Those that die go to the join's choice, and with chains the cut goes to its journal. */
void cross_piece(struct join *join, size_t piece, const struct piece_end *left, const struct piece_end *right,
		 const struct crossing_bars *before, struct crossing_bars *after);

/* The bars that are left after the last piece never die. */
void crossing_finish(struct join *join, const struct crossing_bars *last);
void crossing_free(struct crossing_bars *crossing);

#endif
