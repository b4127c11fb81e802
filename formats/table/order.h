/* The order of a table's rows in time, for a program that streams. */
#ifndef TABLE_ORDER_H
#define TABLE_ORDER_H

#include "common/time/late_rows.h"
#include "formats/table/reader.h"

/* --late, which sets the options' `late`. */
struct option late_option(struct table_options *options);

/* --sort, for a front end that sorts anyway unless it streams. */
struct option sort_option(bool *sort);
void check_sort_option(bool sort, const struct table_options *options, bool stream);

/* Admits the current row, which has this time in this role. If it is too late, fails with the --late and the sort
 * command that help. */
void table_check_order(const struct table_reader *table, const struct role *role, const struct decimal *time,
		       struct late_rows *late);

/* Says that --first-frame was given in vain, if it was given. */
void note_frames_are_timed(uint64_t first_frame, const char *file);

/* Says that --late was given in vain, if it was given. */
void note_nothing_late(const struct table_options *options, const char *file);

#endif
