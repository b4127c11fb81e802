/* --resample: tracks interpolated linearly at the multiples of one length of time. */
#ifndef ZZPOINTS_RESAMPLE_H
#define ZZPOINTS_RESAMPLE_H

#include "filters/zzpoints/stage.h"

struct resampling {
	struct decimal step;
	struct decimal hold; /* if it has a text: the longest gap to interpolate, and how long a last position stays */
	uint32_t max_frames;
	bool ignore_box;
};

struct stage *resample_new(struct resampling options, struct stage *next);

#endif
