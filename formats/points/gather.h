/* Gathers the points of files into frames of numbers: the input of zzrips and zzplot. */
#ifndef POINTS_GATHER_H
#define POINTS_GATHER_H

#include "formats/points/options.h"
#include "formats/points/piece_frames.h"

struct option point_options(struct point_options *options);

/* Reads into zeroed points. */
void points_read(struct points *points, struct operands files, struct point_options *options);

/* Reads frame by frame, and refuses rows that are later than --late allows. Each frame has its own names and vertex
 * numbers, or no names if the vertices are the rows. Only the frames that the piece needs are given, and the beginning
 * of the next. */
void points_stream(struct operands files, struct point_options *options, const struct piece_span *piece,
		   const struct frame_listener *listener);

#endif
