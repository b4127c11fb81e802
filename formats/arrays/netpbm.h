/* PBM, PGM and PPM images, plain or raw, one after another in a file. A colour is read as its luminance. */
#ifndef ARRAYS_NETPBM_H
#define ARRAYS_NETPBM_H

#include "common/text/byte_reader.h"

enum { IMAGE_SIDE_LIMIT = 1 << 16, IMAGE_PIXEL_LIMIT = 1 << 28 };

struct image {
	uint32_t width, height, max_value;
	bool bitmap;
	struct place place;	 /* of its header */
	ARRAY(uint16_t) samples; /* row by row from the top; in a bitmap, 1 is black */
};

/* Reads the next image over the last one, or over a zeroed one. Call only while one is left. */
void netpbm_next(struct byte_reader *source, struct image *image);

/* The same for an image that is needed only if it is the last of all. Any other is left with no samples, and if it is
 * raw they are not read. False if no image is left. */
bool netpbm_pass(struct byte_reader *source, struct image *image, bool others_follow);

/* Whether no image is left. */
bool netpbm_ended(struct byte_reader *source);

#endif
