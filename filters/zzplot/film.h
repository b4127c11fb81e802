/* The frames that zzcube read. The caller says which frames and regions it will draw; one pass then keeps those
 * frames as small pictures, and those regions as outlines. */
#ifndef ZZPLOT_FILM_H
#define ZZPLOT_FILM_H

#include "common/text/name_table.h"
#include "filters/zzplot/outline.h"
#include "formats/arrays/foreground.h"

struct film_vertex {
	struct place place; /* of the first row that has it */
	bool is_region;
	struct region region;
	uint64_t picture;	/* as in regions.h */
	struct outline outline; /* a pixel's corner has no path, and a box of one point */
};

struct still {
	uint32_t frame;
	bool defined; /* it has been put into the SVG picture */
	Text png;
};

struct film {
	/* As given to zzcube. */
	struct operands files;
	uint32_t start; /* the number of the first frame */
	struct foreground rule;
	int connectivity, join; /* places among the options' choices, or negative if not given */

	struct names names;
	ARRAY(struct film_vertex) vertices; /* by name */
	Words wanted;			    /* frames */
	uint32_t first, last;		    /* if no frame is named as wanted, all from the first to the last are */
	uint32_t latest;		    /* frame that must exist */
	struct place latest_place;

	uint32_t width, height;
	ARRAY(struct still) stills;
	uint32_t stride; /* above 1 if a range of frames had to be thinned */
	size_t boxed;	 /* regions that have their box for an outline, to save room */
};

/* Those of the foreground, --connectivity and --join. */
struct option film_options(struct film *film);
bool film_options_given(const struct film *film);

/* The frame of a row's time, which must exist. Fails if the time cannot be a frame's. */
uint32_t film_need_frame(struct film *film, const struct results *results, const struct result *row);

/* Fails at the place unless the label is a pixel's corner or a region. */
void film_want_vertex(struct film *film, struct span label, struct place place);
void film_read(struct film *film);

/* Of a label that was wanted. */
const struct film_vertex *film_vertex(const struct film *film, struct span label);

/* Of a frame that was named as wanted. */
struct still *film_still(const struct film *film, uint32_t frame);
void film_free(struct film *film);

#endif
