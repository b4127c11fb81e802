/* A black and white picture as runs of pixels. In each row runs of background and foreground take turns. The first
 * and the last are background, and only they may be empty. A zeroed value can be written over. */
#ifndef FRAMES_RUNS_H
#define FRAMES_RUNS_H

#include "common/base/array.h"

struct runs {
	uint32_t width, height;
	Indices rows; /* the first run of each row, and then the number of runs */
	Indices ends; /* for each run, the column after its last */
};

/* `mask` has a byte for each pixel, row by row: 1 for foreground and 0 for background. */
void runs_from_mask(struct runs *runs, const uint8_t *mask, uint32_t width, uint32_t height);

/* The union of two foregrounds of one size, or their intersection. */
void runs_combine(struct runs *runs, const struct runs *a, const struct runs *b, bool intersect);

/* The foreground as closed squares, on a grid of twice the size plus one that has a place for each corner, side and
 * square. The square of pixel (x, y) is at (2x+1, 2y+1). */
void runs_refine(struct runs *runs, const struct runs *pixels);

/* The run that holds a pixel. */
uint32_t runs_find(const struct runs *runs, uint32_t x, uint32_t y);
void runs_free(struct runs *runs);

/* The first column of a run in row `y`. */
static inline uint32_t run_start(const struct runs *runs, uint32_t y, uint32_t run)
{
	return run == runs->rows.at[y] ? 0 : runs->ends.at[run - 1];
}

static inline bool run_is_foreground(const struct runs *runs, uint32_t y, uint32_t run)
{
	return (run - runs->rows.at[y]) % 2;
}

#endif
