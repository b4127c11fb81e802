/* The regions of a black and white picture: its objects, which are the components of the foreground, and its holes,
 * which are the components of the background that do not reach the border.
 *
 * With connectivity 8, foreground pixels that share a corner are connected, and background pixels must share a side.
 * With connectivity 4 it is the other way round. */
#ifndef FRAMES_REGIONS_H
#define FRAMES_REGIONS_H

#include "common/frames/runs.h"
#include "common/text/text.h"

/* The number of the background that reaches the border. The regions proper count from 1. */
enum { OUTSIDE = 0 };

struct region {
	bool hole;
	uint32_t x, y; /* its first pixel: the leftmost of its top row */
};

/* A zeroed value can be written over. */
struct regions {
	struct runs runs;
	bool refined;		   /* the runs lie on the grid of runs_refine */
	Indices of_run;		   /* the number of each run's region */
	ARRAY(struct region) list; /* by number, in the order of their first pixels */
};

/* `mask` is as for runs_from_mask. */
void regions_of_mask(struct regions *regions, const uint8_t *mask, uint32_t width, uint32_t height, int connectivity);

/* The regions of the union or intersection of two frames. With connectivity 8, pixels are closed squares, and these
 * can intersect in just a side or a corner. The result is then refined, and an object's first pixel is the one that
 * has the object's first point as its top left corner. */
void regions_of_join(struct regions *regions, const struct regions *a, const struct regions *b, bool intersect,
		     int connectivity);

/* The number of the region that holds a pixel. */
uint32_t regions_at(const struct regions *regions, uint32_t x, uint32_t y);

/* The number of the region that contains one of another picture: an object of a smaller foreground, or a hole of a
 * larger one. `regions` must not be refined if that is an object. */
uint32_t regions_containing(const struct regions *regions, const struct region *region);
void regions_free(struct regions *regions);

/* The whole pixels of a run: columns `left` to before `right`, in row `y`. There may be none. */
struct pixel_run {
	uint32_t left, right, y;
};

struct pixel_run regions_run_pixels(const struct regions *regions, uint32_t row, uint32_t run);

/* Frame t is picture 2t, and the join that follows it is picture 2t+1. This writes t, or t.5 for that join. */
void put_picture_time(Text *text, uint64_t picture);

/* A label is object_TIME_X_Y or hole_TIME_X_Y, with the picture's time and the first pixel. */
void put_region_label(Text *text, const struct region *region, uint64_t picture);
bool region_label_parse(struct span label, struct region *region, uint64_t *picture);

#endif
