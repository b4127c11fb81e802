/* The frames of zzcube's input files, each a mask of its foreground: pictures of one size, or volumes of one size. */
#ifndef ZZCUBE_FRAMES_H
#define ZZCUBE_FRAMES_H

#include "formats/arrays/foreground.h"

enum { AXIS_LIMIT = 3 };

struct frame {
	uint64_t number;
	bool is_first; /* of those that are used */
	struct place place;
	unsigned axes;		    /* 2 for a picture, 3 for a volume */
	uint32_t sizes[AXIS_LIMIT]; /* along x, y and z; 1 along an axis that it lacks */
	const uint8_t *mask;	    /* 1 for foreground and 0 for background, with x changing fastest */
};

struct frame_options {
	struct foreground rule;
	bool wants_voids; /* --max-dim asks for them */
	bool volume;	  /* three axes or a run of pictures are one frame */
	uint64_t first_frame;
	struct piece_span piece; /* the frames that it can do without before its start are left out */
};

struct frame_user {
	void (*use)(void *context, const struct frame *frame); /* as soon as it has been read */
	bool (*wants)(void *context, uint64_t number);	       /* a frame that follows one which it has used */
	void *context;
};

void frames_read(struct operands files, struct frame_options *options, struct frame_user user);

#endif
