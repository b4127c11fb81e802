/* Tables with a row for each point at each time, or for each sample of a series. */
#ifndef ZZPOINTS_LONG_TABLE_H
#define ZZPOINTS_LONG_TABLE_H

#include "filters/zzpoints/input.h"

void long_table_read(struct input *input, const struct byte_reader *source);

#endif
