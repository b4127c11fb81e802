/* The one reader of points, for zzpoints, zzrips and zzplot: it hands each file to the reader of its format. */
#ifndef POINTS_FILES_H
#define POINTS_FILES_H

#include "formats/points/input.h"

void files_read(struct input *input, struct operands files);

/* Whether they can be streamed, as a pass over the times of tables shows. */
bool point_files_are_in_order(const struct point_options *options, struct operands files);

#endif
