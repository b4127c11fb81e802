/* The points at one time, as a reader passes them on. For zzpoints a position is text, so that a coordinate which no
 * stage computes is written as it was typed. For the programs that measure, it is numbers. */
#ifndef POINTS_FRAME_H
#define POINTS_FRAME_H

#include "common/base/report.h"
#include "common/text/decimal.h"
#include "common/text/name_table.h"

/* What is the same in all frames. */
struct frame_kind {
	size_t dims;
	bool anonymous;	    /* the points of each frame are new ones, and their ids are not written */
	bool geographic;    /* the coordinates are latitude, longitude and perhaps altitude */
	bool counted;	    /* the frames have no times of their own */
	const char *advice; /* for the end of the refusal of a point in two places; or NULL */
};

/* Several frames in a row may have one time: they are then parts of one frame. A zeroed frame is empty. */
struct point_frame {
	struct frame_kind kind;
	struct decimal time; /* its text is borrowed */
	struct span box;     /* borrowed; empty if no axis is periodic */
	struct place place;
	uint32_t file;		       /* counted from 0 */
	bool distinct;		       /* no other frame has its time, and no id comes twice */
	bool simulated;		       /* a snapshot, which a restarted simulation may write again */
	bool may_be_cut;	       /* it is a time alone, as a row that has lost the rest would be */
	struct strings ids, positions; /* the coordinates of a position are separated by tabs */

	/* If it is numeric, the ids are labels, and there are no positions. Points that are known by their rows have no
	 * ids either. */
	bool numeric;
	Reals coordinates;
	Indices rows;
};

static inline size_t frame_count(const struct point_frame *frame)
{
	return frame->ids.ends.count + frame->rows.count;
}

void frame_clear(struct point_frame *frame);

/* Empties the frame, and gives it all else that `model` has. Neither is numeric. */
void frame_start_like(struct point_frame *frame, const struct point_frame *model);
void frame_free(struct point_frame *frame);

/* A point is added as its coordinates, one by one, and then its id. */
void frame_put_decimal(struct point_frame *frame, const struct decimal *number);
void frame_put_computed(struct point_frame *frame, double value);
void frame_end_point(struct point_frame *frame, struct span id);
void frame_end_numbered_point(struct point_frame *frame, uint64_t row);

/* The same with the number as an id, for a file in which other frames may have ids. */
void frame_end_point_named_by_number(struct point_frame *frame, uint64_t number);

/* Coordinates for a frame that is not numeric. The second reads back as the same double. */
void frame_put_typed(struct point_frame *frame, struct span number);
void frame_put_exact(struct point_frame *frame, double value);

/* A finite value, to 15 significant digits. */
void put_real(Text *text, double value);

#endif
