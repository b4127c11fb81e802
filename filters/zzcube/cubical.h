/* The cubical complex of a run of pictures, in which each foreground pixel is a closed square.
 *
 * Cells lie on a grid of twice the picture's size: pixel (x, y) is at (2x+1, 2y+1), and a cell extends
 * along each axis on which its coordinate is odd. */
#ifndef ZZCUBE_CUBICAL_H
#define ZZCUBE_CUBICAL_H

#include "common/frames/transition.h"
#include "common/topology/cone.h"
#include "formats/arrays/netpbm.h"

struct video {
	struct transition transition;
	struct decimal threshold;
	bool invert;
	size_t width, height, frames, alive;
	bool *foreground;    /* for each pixel, with a border of background */
	Cell *cells;	     /* for each place of the grid its live cell, or NONE */
	Words entered, left; /* the pixels of this frame that have changed, as places of the grid */
	struct cone cone;
	Step steps;
	Text time;
	bool bitmap, mixed,
		rescaled; /* the frames are PBM; some frame has both foreground and background; a note was given */
	uint32_t white, least, most; /* the first frame's maximum value, and the range of all samples */
};

void video_add_frame(struct video *video, const struct image *image);

/* Gives a note if the threshold has left every frame empty or full. */
void video_note_range(const struct video *video, const char *file);
void video_free(struct video *video);

#endif
