/* A quick pass over the times of a table, to learn whether its rows can be streamed. */
#ifndef TABLE_TIME_ORDER_H
#define TABLE_TIME_ORDER_H

#include "formats/table/reader.h"

/* For a `pass` below: uses up a table of which no row has been read. Returns whether its times never fall, starting
 * from `latest`, which then becomes the last of them. It may miss any other fault of a row. */
bool table_is_in_order(struct table_reader *table, const struct role *time, struct kept_time *latest);

/* Whether `pass` finds the files in order, and no fault in them. A pipe cannot be read twice, and so counts as out of
 * order. Nothing is said to the user. */
bool files_are_in_order(struct operands files, bool (*pass)(void *context), void *context);

#endif
