/* The points at one time, and the stages that pass them from a reader to the output.
 * A position is text, so a coordinate that no stage computes is written as it was typed. */
#ifndef ZZPOINTS_FRAME_H
#define ZZPOINTS_FRAME_H

#include "common/base/report.h"
#include "common/text/decimal.h"
#include "common/text/name_table.h"

enum { MOST_DIMS = 100000 };

/* What is the same in all frames. */
struct frame_kind {
	size_t dims;
	bool anonymous;	 /* the points of each frame are new ones, and their ids are not written */
	bool geographic; /* the coordinates are latitude, longitude and perhaps altitude */
};

/* Several frames in a row may have one time: they are then parts of one frame. A zeroed frame is empty. */
struct frame {
	struct frame_kind kind;
	struct decimal time; /* its text is borrowed */
	struct span box;     /* borrowed; empty if no axis is periodic */
	struct place place;
	uint32_t file;		       /* counted from 0 */
	bool distinct;		       /* no other frame has its time, and no id comes twice */
	bool simulated;		       /* a snapshot, which a restarted simulation may write again */
	struct strings ids, positions; /* the coordinates of a position are separated by tabs */
};

/* A stage's own state follows this member. */
struct stage {
	void (*take)(struct stage *stage, const struct frame *frame);
	void (*finish)(struct stage *stage); /* passes on what is left, and frees what the state holds */
	struct stage *next;
};

/* A zeroed state of `size` bytes that opens with these members. */
void *stage_new(size_t size, struct stage members);

/* Finishes and frees this stage and all after it. */
void stages_finish(struct stage *first);

static inline void stage_pass(const struct stage *stage, const struct frame *frame)
{
	stage->next->take(stage->next, frame);
}

static inline size_t frame_count(const struct frame *frame)
{
	return frame->ids.ends.count;
}

void frame_clear(struct frame *frame);

/* Empties the frame, and gives it all else that `model` has. */
void frame_start_like(struct frame *frame, const struct frame *model);
void frame_free(struct frame *frame);

/* A point is added as its coordinates, one by one, and then its id. */
void frame_put_typed(struct frame *frame, struct span number);
void frame_put_computed(struct frame *frame, double value);
void frame_put_exact(struct frame *frame, double value); /* it reads back as the same double */
void frame_end_point(struct frame *frame, struct span id);
void frame_end_numbered_point(struct frame *frame, uint64_t id);

/* Replaces the values by the coordinates of a position; fails if one is too large to compute with. */
void position_values(struct span position, struct place place, Reals *values);

/* A finite value, to 15 significant digits. */
void put_real(Text *text, double value);

#endif
