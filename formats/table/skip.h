/* The rows of a table that lie outside a piece. They are in order of time, or as nearly as --late allows. */
#ifndef TABLE_SKIP_H
#define TABLE_SKIP_H

#include "common/time/late_rows.h"
#include "formats/table/reader.h"

/* Before the first row is read: passes over the rows that are earlier than the last time which is at most `start`,
 * and reads only their times. It gives up at a line that it cannot judge, so some such rows may be left. */
void table_skip_to(struct table_reader *table, const struct role *time, const struct decimal *start,
		   struct late_rows *late);

/* After a row that is past the piece: whether to believe that no later one is in it. If not, the caller reads on for
 * the sake of table_check_order. */
bool table_may_stop(const struct table_reader *table, const struct role *time);

#endif
