/* The move from one frame to the next, which every front end shares: through the union of the two
 * frames or their intersection, with the times of its two halves and the limit on cells. */
#ifndef FRAMES_TRANSITION_H
#define FRAMES_TRANSITION_H

#include "common/command/options.h"

enum join { JOIN_UNION, JOIN_INTERSECTION };

struct transition {
	int max_dim, join;
	bool midpoints;
	uint32_t max_cells;
	const char *remedy; /* if not NULL, an option that makes the complex smaller, for the refusal to name */
	const char *doubt;  /* if not NULL, why it may be too large by mistake */
	uint64_t moves;
	struct decimal last; /* with midpoints, the time of the frame before, with its text in `last_text` */
	Text last_text;
};

/* clang-format off */
#define DEFAULT_MAX_CELLS 20000000U
#define DEFAULT_TRANSITION {.max_dim = 1, .max_cells = DEFAULT_MAX_CELLS}

#define MAX_DIM_OPTION(target) \
	{"max-dim", "K", "the highest dimension of homology wanted (default 1)", parse_dim, target}
/* clang-format on */

/* --join, --midpoints and --max-cells. */
struct option transition_options(struct transition *transition);

/* What a front end does in a move. A time is valid until the move ends. */
struct frame_change {
	void (*set_time)(void *context, const struct decimal *time);
	void (*insert)(void *context, const struct decimal *time); /* the cells that only the new frame has */
	void (*remove)(void *context);				   /* those that only the old one has */
};

/* The time of the first half of the next move, if that is to a frame at `time`. Its text may be in `texts`. */
struct decimal transition_join_time(const struct transition *transition, const struct decimal *time,
				    struct arena *texts);

/* Moves to the frame at `time`. */
void transition_move(struct transition *transition, const struct decimal *time, const struct frame_change *change,
		     void *context);

/* Fails if a complex at this time has too many cells. */
void transition_check_size(const struct transition *transition, size_t cells, const struct decimal *time);

/* Call after the last move. */
void transition_free(struct transition *transition);

#endif
