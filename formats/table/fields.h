/* One row of a user's table, split into fields, with quotes as in RFC 4180. */
#ifndef TABLE_FIELDS_H
#define TABLE_FIELDS_H

#include "common/text/text.h"

enum split { SPLIT_DONE, SPLIT_OPEN_QUOTE, SPLIT_STRAY_TEXT };

/* Between blanks a date and its clock time are one field. This says which words after them belong to it too. */
enum time_suffixes {
	SUFFIXES_NONE,
	SUFFIXES_CERTAIN, /* offsets that no number is written as, such as +0200 and -05:00 */
	SUFFIXES_ALL	  /* also -1000, AM, PM and the names of zones */
};

/* A zeroed row is ready. The fields point into the line or the row, and empty ones at the end are dropped. */
struct row {
	Spans fields;
	size_t width; /* the count of fields with the empty ones */
	bool open;    /* it ends inside quotes, and goes on in the next line */
	Text unquoted;
	enum time_suffixes suffixes;
	size_t clocks, suffixed; /* its dates with a clock time, and the words joined to those */
};

/* The separator ' ' stands for any run of blanks. On a fault, the last field is the one at fault. */
enum split row_split(struct row *row, struct span line, char separator);
void row_free(struct row *row);

/* Empty if the row ends before it. */
static inline struct span field_or_empty(const struct row *row, size_t column)
{
	return column < row->fields.count ? row->fields.at[column] : span_of("");
}

/* Whether a field of the row stood in quotes. */
static inline bool field_was_quoted(const struct row *row, struct span field)
{
	return row->unquoted.count && (uintptr_t)field.at - (uintptr_t)row->unquoted.at < row->unquoted.count;
}

/* Whether a word between blanks could be part of a date before it. */
bool may_follow_date(struct span word, enum time_suffixes suffixes);

/* Without blanks at its ends, no-break spaces among them. */
struct span field_trim(struct span field);

#endif
