/* The frames of zzcube's input files, each a mask of its foreground: pictures of one size, or volumes of one size. */
#ifndef ZZCUBE_FRAMES_H
#define ZZCUBE_FRAMES_H

#include "formats/arrays/foreground.h"

enum { AXIS_LIMIT = 3 };

struct frame {
	uint64_t number;
	struct place place;
	unsigned axes;		    /* 2 for a picture, 3 for a volume */
	uint32_t sizes[AXIS_LIMIT]; /* along x, y and z; 1 along an axis that it lacks */
	const uint8_t *mask;	    /* 1 for foreground and 0 for background, with x changing fastest */
};

typedef void FrameUser(void *context, const struct frame *frame);

/* Calls `use` as soon as each frame has been read. With `volume`, three axes or a run of pictures are one frame. */
void frames_read(struct operands files, struct foreground *rule, bool volume, FrameUser *use, void *context);

#endif
