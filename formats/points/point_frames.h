/* Frames of labelled points, from tables or .npy files: the input of zzrips. */
#ifndef POINTS_POINT_FRAMES_H
#define POINTS_POINT_FRAMES_H

#include "common/command/options.h"
#include "common/text/name_table.h"
#include "common/time/timeline.h"
#include "formats/points/box.h"
#include "formats/table/columns.h"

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
	bool separate;		   /* no point is in two frames */
	ARRAY(struct box *) boxes; /* NULL for one that is not periodic */
	Indices box_of;		   /* for each frame; NONE if its rows give none */
};

/* What the options say of the files. */
struct point_options {
	struct table_options table;
	bool separate, as_given;
};

/* clang-format off */
#define DEFAULT_POINT_OPTIONS {.table = DEFAULT_TABLE_OPTIONS}
/* clang-format on */

struct option point_options(struct point_options *options);

/* Reads into zeroed points. */
void points_read(struct points *points, struct operands files, struct point_options *options);
void points_free(struct points *points);

struct frame_listener {
	void (*begin)(void *context, const struct decimal *time); /* the next frame has this time */
	void (*take)(void *context,
		     struct points *frame); /* it is complete; the listener keeps a copy, and frees that */
	void *context;
};

/* Reads frame by frame, and refuses rows out of time order. Each frame has its own names and vertex numbers. */
void points_stream(struct operands files, struct point_options *options, const struct frame_listener *listener);

static inline const double *member_position(const struct points *points, const struct member *member)
{
	return points->coordinates.at + member->row * points->dims;
}

#endif
