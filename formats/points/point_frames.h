/* Frames of labelled points, from tables or .npy files: the input of zzrips. */
#ifndef POINTS_POINT_FRAMES_H
#define POINTS_POINT_FRAMES_H

#include "common/command/options.h"
#include "common/text/name_table.h"
#include "common/time/timeline.h"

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
	bool separate; /* no point is in two frames */
};

#define POINT_ROLES "id,t,x,y,z"
#define SEPARATE_OPTION(target) \
	{ \
		"separate", NULL, "the points of each frame are new ones", parse_flag, target \
	}

/* Reads into zeroed points. `columns` is the option's value, or NULL if every column is a coordinate. */
void points_read(struct points *points, struct operands files, const char *columns, bool separate);
void points_free(struct points *points);

static inline const double *member_position(const struct points *points, const struct member *member)
{
	return points->coordinates.at + member->row * points->dims;
}

#endif
