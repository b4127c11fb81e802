/* A space of the Mayer-Vietoris pyramid, and the class that a bar gives in it: zigzag-spaces(7). */
#ifndef COMMAND_SPACE_H
#define COMMAND_SPACE_H

#include "common/command/options.h"
#include "common/topology/bar.h"

struct space_end {
	struct decimal time; /* unless it is infinite */
	bool infinite;
	bool relative; /* its bracket is round */
};

/* The history from one time to another. A zeroed one is not given. */
struct history_space {
	bool given;
	struct space_end start, end;
	uint64_t degrees;     /* a bit for each one named */
	uint64_t listed_dims; /* a bit for the dimension of each bar that has given a class */
};

/* --space and --degree. */
struct option space_options(struct history_space *space);

/* After the command line has been read. */
void space_check_usage(const struct history_space *space);

/* Whether the bar is born by the start of the space, so that it is clipped there. */
bool space_clips_birth(const struct history_space *space, const struct timed_bar *bar);

/* The degree of the bar's class: its dimension for a cycle, and one more for a tube. Negative if it gives none. */
int space_degree(const struct history_space *space, const struct timed_bar *bar);

/* Whether the bar gives a class of a wanted degree, which the caller is to list. */
bool space_take(struct history_space *space, const struct timed_bar *bar);

#endif
