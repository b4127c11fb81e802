/* What long and wide tables have in common: rows in which a position may be empty or NaN. */
#ifndef ZZPOINTS_ROWS_H
#define ZZPOINTS_ROWS_H

#include "filters/zzpoints/input.h"
#include "formats/table/values.h"

/* Reads the opening lines into the sample, and leaves the layout to the caller. */
void rows_open(struct table_reader *table, struct input *input, const struct byte_reader *source);

/* A view of the sample as it is now. Free its two rows when done. */
struct detection rows_detection(struct table_reader *table);

/* From now on the table lets rows end early. `first` is the one role that every row must have, or NULL. */
void rows_loosen(struct table_reader *table, const struct role *first, size_t width);

/* Fails unless the row has so many columns, which may be empty. */
void rows_check_width(const struct table_reader *table, size_t least, size_t most);

/* The columns before a comment, without the empty ones at the end. */
size_t filled_width(const struct row *row);

/* Empty if the row ends before it. */
static inline struct span field_or_empty(const struct row *row, size_t column)
{
	return column < row->fields.count ? row->fields.at[column] : span_of("");
}

/* Empty, NaN, NA or the like. */
bool is_missing(struct span field);

/* Sets the frame's time and place from the current row. */
void rows_read_time(struct table_reader *table, struct input *input, const struct role *time);

/* Adds the coordinates to the frame. If one is missing it adds none, gives the note, and returns false. */
bool rows_read_position(struct table_reader *table, struct input *input, const struct role *axes, size_t dims);

#endif
