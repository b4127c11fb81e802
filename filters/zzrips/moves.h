/* The move from one frame's graph to the next, with the vertex numbers that the zigzag is written in. */
#ifndef ZZRIPS_MOVES_H
#define ZZRIPS_MOVES_H

#include "filters/zzrips/star_move.h"
#include "formats/points/gather.h"
#include "formats/streams/flag_zigzag.h"

/* A frame's points are numbered from 0, in the order of their vertices. */
struct frame {
	const struct points *points;
	const struct member *members;
	size_t count;
	const struct decimal *time;
	const struct box *box;
	Edges graph;
	Edges bridges;			   /* the graph of the points of the frame before, followed by these */
	struct stars stars, bridged_stars; /* of each, under --balls */
	bool too_large;			   /* one of them passed the limit */
	Indices vertices, ranks;	   /* set by the move; a rank is a place among the points of two frames */
};

struct mover {
	struct flag_zigzag flag;
	bool pooled;
	struct name_pool pool; /* in a stream, the names of the vertices that are alive */
	Indices ranks;	       /* of each of those, in the last move */
	Indices gone;
	Indices vertices;	     /* by rank, in the last move */
	struct star_move *star_move; /* under --balls */
};

/* Writes the header. `names` is NULL in a stream, where each frame has its own. */
void mover_open(struct mover *mover, struct transition *transition, struct flag_settings settings,
		const struct strings *names);
void mover_move(struct mover *mover, struct frame *old, struct frame *now);
int mover_finish(struct mover *mover);

#endif
