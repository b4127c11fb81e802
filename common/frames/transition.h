/* The options that every front end shares: how it gets from one frame to the next. */
#ifndef FRAMES_TRANSITION_H
#define FRAMES_TRANSITION_H

#include "common/command/options.h"

enum join { JOIN_UNION, JOIN_INTERSECTION };

struct joins {
	int max_dim, join;
	bool midpoints;
	uint32_t max_cells;
	bool started;
	struct decimal last; /* the time of the frame before */
	struct arena texts;
};

/* clang-format off */
#define DEFAULT_JOINS {.max_dim = 1, .max_cells = 20000000}

#define MAX_DIM_OPTION(target) \
	{"max-dim", "K", "the highest dimension of homology wanted (default 1)", parse_dim, target}

#define JOIN_OPTIONS(j) \
	{"join", "union|intersection", "what lies between two frames (default union)", parse_choice, &(j)->join}, \
	{"midpoints", NULL, "stamp the move into the join halfway between the frames", parse_flag, &(j)->midpoints}, \
	{"max-cells", "N", "refuse a complex of more than N cells (default 20000000)", parse_positive, &(j)->max_cells}
/* clang-format on */

/* The time of the first half of the move to the frame at `time`, whose text must stay until the next call. */
struct decimal joins_enter(struct joins *joins, const struct decimal *time);

/* Fails if a complex at this time has too many cells. */
void joins_check_size(const struct joins *joins, size_t cells, const struct decimal *time);

#endif
