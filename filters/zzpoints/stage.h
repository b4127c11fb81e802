/* The stages that pass frames from the reader to the output. */
#ifndef ZZPOINTS_STAGE_H
#define ZZPOINTS_STAGE_H

#include "formats/points/frame.h"

/* A stage's own state follows this member. */
struct stage {
	void (*take)(struct stage *stage, const struct point_frame *frame);
	void (*finish)(struct stage *stage); /* passes on what is left, and frees what the state holds */
	struct stage *next;
};

/* A zeroed state of `size` bytes that opens with these members. */
void *stage_new(size_t size, struct stage members);

/* Finishes and frees this stage and all after it. */
void stages_finish(struct stage *first);

static inline void stage_pass(const struct stage *stage, const struct point_frame *frame)
{
	stage->next->take(stage->next, frame);
}

/* Replaces the values by the coordinates of a position; fails if one is too large to compute with. */
void position_values(struct span position, struct place place, Reals *values);

#endif
