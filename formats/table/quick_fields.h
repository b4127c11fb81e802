/* One field of a line, found without splitting the row, for readers that pass over most rows. */
#ifndef TABLE_QUICK_FIELDS_H
#define TABLE_QUICK_FIELDS_H

#include "common/text/text.h"

/* Cuts the first field off a line, without its quotes. If only row_split can tell it, both are left empty. Between
 * blanks a date and its clock time are one field, so there any colon leaves that doubt. */
static inline struct span cut_quick_field(struct span *line, char separator)
{
	const char *at = line->at, *const end = at + line->length;
	while (at < end && (*at == ' ' || (*at == '\t' && separator != '\t')))
		at++;
	const bool quoted = at < end && *at == '"';
	const char *const start = at += quoted;
	if (quoted)
		while (at < end && *at != '"')
			at++;
	else
		while (at < end && *at != separator && (separator != ' ' || (*at != '\t' && *at != ':')))
			at++;
	const struct span field = span_between(start, at);
	if (quoted ? at++ == end || (at < end && *at != separator) : at < end && *at == ':')
		return *line = span_between(end, end);
	*line = span_between(at + (at < end), end);
	return field;
}

/* The rest of a line from a column on; empty in case of doubt. */
static inline struct span from_quick_field(struct span line, char separator, size_t column)
{
	while (column--)
		cut_quick_field(&line, separator);
	return line;
}

/* The field of a column; empty in case of doubt. */
static inline struct span quick_field(struct span line, char separator, size_t column)
{
	line = from_quick_field(line, separator, column);
	return cut_quick_field(&line, separator);
}

/* As span_equal with no call, for texts with slack after them. An empty field is like none. */
static inline bool is_same_field(struct span a, struct span b)
{
	bool same = a.length && a.length == b.length;
	for (size_t i = 0; same && i < a.length; i += 8)
		same = (load_word(a.at + i) ^ load_word(b.at + i)) << 8 * (8 - MIN(a.length - i, 8U)) == 0;
	return same;
}

#endif
