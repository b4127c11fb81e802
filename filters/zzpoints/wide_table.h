/* --wide: tables with a row for each frame, and some columns for each point. */
#ifndef ZZPOINTS_WIDE_TABLE_H
#define ZZPOINTS_WIDE_TABLE_H

#include "filters/zzpoints/input.h"

void wide_table_read(struct input *input, const struct byte_reader *source);

#endif
