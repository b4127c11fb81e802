/* Which columns of a wide table are the time, and which are the coordinates of which point. */
#ifndef ZZPOINTS_WIDE_HEADER_H
#define ZZPOINTS_WIDE_HEADER_H

#include "filters/zzpoints/rows.h"
#include "filters/zzpoints/wide_names.h"

/* For a table that rows_open has opened; moves past its header. */
void wide_header_read(struct wide_layout *wide, struct table_reader *table);

#endif
