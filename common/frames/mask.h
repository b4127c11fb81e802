/* The foreground of the newest frame, a byte for each pixel or vertex, and how it differs from the frame before. */
#ifndef FRAMES_MASK_H
#define FRAMES_MASK_H

#include "common/base/array.h"

struct mask {
	uint8_t *now;
	uint32_t count;
	Indices entered, left; /* rising */
};

/* It starts as all background. */
struct mask mask_new(uint32_t count);
void mask_move(struct mask *mask, const uint8_t *next);
void mask_free(struct mask *mask);

#endif
