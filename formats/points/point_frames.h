/* Reads frames of points from tables, meshes or .npy files: the input of zzrips. */
#ifndef POINTS_POINT_FRAMES_H
#define POINTS_POINT_FRAMES_H

#include "common/command/options.h"
#include "formats/points/piece_frames.h"
#include "formats/table/columns.h"

/* What the options say of the files. */
struct point_options {
	struct table_options table;
	bool separate, as_given;
	uint64_t first_frame;
};

/* clang-format off */
#define DEFAULT_POINT_OPTIONS {.table = DEFAULT_TABLE_OPTIONS}
/* clang-format on */

struct option point_options(struct point_options *options);

/* Reads into zeroed points. */
void points_read(struct points *points, struct operands files, struct point_options *options);

/* Reads frame by frame, and refuses rows that are later than --late allows. Each frame has its own names and vertex
 * numbers, or no names if the vertices are the rows. Only the frames that the piece needs are given, and the beginning
 * of the next. */
void points_stream(struct operands files, struct point_options *options, const struct piece_span *piece,
		   const struct frame_listener *listener);

#endif
