/* Which periodic box a frame is measured in: that of --box, or else its own. */
#ifndef POINTS_BOX_CHOICE_H
#define POINTS_BOX_CHOICE_H

#include "common/command/options.h"
#include "formats/points/points.h"

struct box_choice {
	const char *text; /* of --box; NULL without it */
	Reals numbers;
	bool made, noted; /* the box has been made of the numbers; the user has been told of the radius */
	struct box *box;
};

struct option box_option(struct box_choice *choice);

/* NULL if the frame is not periodic. */
const struct box *box_of_frame(struct box_choice *choice, const struct points *points, size_t frame);

/* Notes, once, a radius at which simplices of this dimension can wrap around the box. With balls it is twice theirs. */
void note_large_radius(struct box_choice *choice, const struct points *points, size_t frame, double radius, int dim,
		       bool balls);
void box_choice_free(struct box_choice *choice);

#endif
