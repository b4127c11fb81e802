/* The stage before the writer: --renumber, and then --piece. */
#ifndef ZZPOINTS_PIECE_H
#define ZZPOINTS_PIECE_H

#include "common/time/piece_span.h"
#include "filters/zzpoints/frame.h"

/* The readers share it with the stage. */
struct wanted_frames {
	struct piece_span piece;
	bool renumber;
	uint64_t numbered; /* the next frame's number under --renumber; a reader adds the frames that it passes over */
	bool complete;	   /* a frame has come that the piece does not need, and none after it is needed either */
};

struct stage *piece_new(struct wanted_frames *wanted, struct stage *next);

#endif
