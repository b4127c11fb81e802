/* Reads frames of points from tables, meshes or .npy files: the input of zzrips. */
#ifndef POINTS_POINT_FRAMES_H
#define POINTS_POINT_FRAMES_H

#include "common/command/options.h"
#include "formats/points/points.h"
#include "formats/table/columns.h"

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

struct frame_listener {
	void (*begin)(void *context, const struct decimal *time); /* the next frame has this time */
	void (*take)(void *context,
		     struct points *frame); /* it is complete; the listener keeps a copy, and frees that */
	void *context;
};

/* Reads frame by frame, and refuses rows that are later than --late allows. Each frame has its own names and vertex
 * numbers. */
void points_stream(struct operands files, struct point_options *options, const struct frame_listener *listener);

#endif
