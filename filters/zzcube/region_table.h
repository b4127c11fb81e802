/* The file of --regions-table: a row for each region, with its area, centroid and bounding box. */
#ifndef ZZCUBE_REGION_TABLE_H
#define ZZCUBE_REGION_TABLE_H

#include "common/command/options.h"
#include "common/frames/regions.h"

struct region_table;

/* Empties the file, unless it is one of the inputs. With `stream` the rows are written as they come, and otherwise on
 * closing, so that a failed run leaves none. */
struct region_table *region_table_open(const char *path, struct operands inputs, bool stream);
void region_table_add(struct region_table *table, const struct regions *regions, uint64_t picture);
void region_table_close(struct region_table *table);

#endif
