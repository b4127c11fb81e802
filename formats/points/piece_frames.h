/* Passes frames of points on to a listener, as far as a piece needs them. Without a piece it passes on all. */
#ifndef POINTS_PIECE_FRAMES_H
#define POINTS_PIECE_FRAMES_H

#include "common/time/piece_span.h"
#include "formats/points/points.h"

struct frame_listener {
	void (*begin)(void *context, const struct decimal *time); /* the next frame has this time */
	void (*take)(void *context, struct points *frame);	  /* it is complete, and the listener's to free */
	void *context;
};

/* Its first two members are set, and the others zeroed. */
struct piece_frames {
	const struct frame_listener *listener;
	struct piece_span span;
	struct points opening; /* the latest frame before the piece, until the next shows whether it is needed */
	bool has_all;	       /* the piece needs no more frames */
	bool over;	       /* and another has begun */
};

void piece_frames_begin(struct piece_frames *piece, const struct decimal *time);

/* Takes over points that are one frame. */
void piece_frames_take(struct piece_frames *piece, struct points *frame);

/* Passes on the frame that is held, if any. Call after the last. */
void piece_frames_pass_opening(struct piece_frames *piece);

#endif
