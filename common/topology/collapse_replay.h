/* Makes a collapse sequence valid by testing all its edges again, in their old order. */
#ifndef TOPOLOGY_COLLAPSE_REPLAY_H
#define TOPOLOGY_COLLAPSE_REPLAY_H

#include "common/topology/collapse_sequence.h"
#include "common/topology/dominance.h"

/* Scratch space, which starts zeroed. */
struct replay {
	struct collapse_sequence *sequence;
	struct dominance graph;
	uint32_t removals;
	Indices last_loss;	  /* for each vertex, the removals when it last lost an edge */
	Words unordered, ordered; /* a sorting key and an edge's number in each */
	Indices starts, sorted;
	ARRAY(struct waiting_edge {
		struct edge edge;
		uint32_t number;
		uint32_t removals; /* before its last test */
	}) waiting;
};

/* Kept edges stay kept, unless it starts from scratch and forgets the old order. After a trial only the ranks of kept
 * edges mean anything. */
void sequence_replay(struct collapse_sequence *sequence, const struct sequence_change *change, struct replay *replay,
		     bool from_scratch);
void replay_free(struct replay *replay);

#endif
