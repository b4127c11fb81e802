/* What a table's lines and fields look like, before any is read as data. */
#ifndef TABLE_LOOKS_H
#define TABLE_LOOKS_H

#include "formats/table/columns.h"
#include "formats/table/fields.h"

#define MINUS_SIGN "\xe2\x88\x92" /* U+2212, as typeset numbers have it */
#define SEPARATORS "\t;,| "	  /* by falling claim; the blank stands for any run of blanks */

bool is_comment(struct span line);

/* Opens as a number or a date does. Whether it is one is found when the row is read. */
bool looks_numeric(struct span field);

/* Such as NaN, NA or a spreadsheet's error. */
bool looks_missing(struct span field);

/* Whether a coordinate is empty, NaN, NA or the like. An infinite one is not missing. */
static inline bool is_missing(struct span field)
{
	if (!field.length || is_digit(field.at[field.length - 1]))
		return !field.length;
	return looks_missing(field) && !is_comment(field) && span_among(field, "inf -inf infinity") < 0;
}

/* Opens with a letter, as the name of a column does. */
bool looks_like_word(struct span field);

/* Such as (um), [s] or px. */
bool looks_like_unit(struct span field);

/* Is a number or a date. */
bool holds_value(struct span field);

/* A number with either decimal mark, as far as it matters for a guess. */
bool read_loosely(struct span field, double *value);

/* With the day first, if it can be read both ways. */
bool holds_date(struct span field, double *seconds);

/* Such as 20190403. */
bool looks_like_basic_date(struct span field);

/* Whether a line holds one value and nothing else, whatever its separator is. */
bool looks_like_lone_value(struct span line);

/* The columns before a comment, without the empty ones at the end. None of the first `least` is a comment. */
size_t filled_width(const struct row *row, size_t least);

/* Whether the row has one field that is not empty, and that holds a value. */
bool is_lone_value(const struct row *row);

/* Whether the layout's columns are all there, and each holds what its role needs. */
bool layout_takes(const struct column_layout *layout, const struct row *row);

#endif
