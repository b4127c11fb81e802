/* Which columns of a wide table are the time and the animal, and which are the coordinates of which point. */
#ifndef TABLE_WIDE_TABLE_H
#define TABLE_WIDE_TABLE_H

#include "formats/table/reader.h"
#include "formats/table/wide_names.h"

/* As table_open. In a zeroed `wide`, the count of a point's coordinates is set. The table gets a role for each
 * coordinate, point by point, and then t and id if it has those. `scored` says that the scores will be used. */
void wide_table_open(struct table_reader *table, const struct byte_reader *source, struct wide_layout *wide,
		     bool scored);

#endif
