/* Frames of labelled points. */
#ifndef POINTS_POINTS_H
#define POINTS_POINTS_H

#include "common/base/report.h"
#include "common/text/name_table.h"
#include "common/time/timeline.h"
#include "formats/points/box.h"

struct points {
	size_t dims;
	Reals coordinates;	/* `dims` for each row of the input */
	struct timeline frames; /* their times */
	Indices starts;		/* where each frame's members start; one more ends the last */
	ARRAY(struct member {
		Vertex vertex;
		uint32_t row;
	}) members; /* by frame, and then by vertex */
	struct names names;
	bool one_cloud;					    /* they are all the rows of one table or array */
	bool separate;					    /* no point is in two frames */
	ARRAY(struct given_box { struct box *box; }) boxes; /* NULL for one that is not periodic */
	Indices box_of;					    /* for each frame; NONE if its rows give none */
};

void points_free(struct points *points);

/* The last frame that is not after the time, or the first. */
size_t points_frame_at(const struct points *points, const struct decimal *time);

/* Where the point of a cycle is at a time. Between two frames it may be a point of either. Fails at the place if there
 * is none. */
const struct member *points_locate(const struct points *points, struct span name, const struct decimal *time,
				   struct place place);

static inline const double *member_position(const struct points *points, const struct member *member)
{
	return points->coordinates.at + member->row * points->dims;
}

#endif
