/* What long and wide tables have in common: rows in which a position may be empty or NaN. */
#ifndef ZZPOINTS_ROWS_H
#define ZZPOINTS_ROWS_H

#include "filters/zzpoints/input.h"
#include "formats/table/values.h"

/* Reads the opening lines into the sample, and leaves the layout to the caller. */
void rows_open(struct table_reader *table, struct input *input, const struct byte_reader *source);

/* A view of the sample as it is now. Free its two rows when done. */
struct detection rows_detection(struct table_reader *table);

/* Fails unless the row has so many columns, which may be empty. */
void rows_check_width(const struct table_reader *table, size_t least, size_t most);

/* The columns before a comment, without the empty ones at the end. */
size_t filled_width(const struct row *row);

/* Sets the frame's time and place from the current row. */
void rows_read_time(struct table_reader *table, struct input *input, const struct role *time);

/* Adds the coordinates to the frame. If one is missing it adds none, gives the note, and returns false. */
bool rows_read_position(struct table_reader *table, struct input *input, const struct role *axes, size_t dims);

/* Before the first row: passes over those that a piece can do without, if they have times and are in order. */
void rows_skip(struct table_reader *table, struct input *input, const struct role *time);

/* As table_next, and false once the piece has all its frames. */
bool rows_next(struct table_reader *table, struct input *input, const struct role *time);

#endif
