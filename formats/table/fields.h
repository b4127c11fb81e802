/* One row of a user's table, split into fields, with quotes as in RFC 4180. */
#ifndef TABLE_FIELDS_H
#define TABLE_FIELDS_H

#include "common/text/text.h"

enum split { SPLIT_DONE, SPLIT_OPEN_QUOTE, SPLIT_STRAY_TEXT };

/* A zeroed row is ready. The fields point into the line or the row, and empty ones at the end are dropped. */
struct row {
	Spans fields;
	Text unquoted;
};

/* The separator ' ' stands for any run of blanks. On a fault, the last field is the one at fault. */
enum split row_split(struct row *row, struct span line, char separator);
void row_free(struct row *row);

/* Without blanks at its ends, no-break spaces among them. */
struct span field_trim(struct span field);

#endif
