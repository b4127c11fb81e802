#include "formats/table/fields.h"

#define NO_BREAK_SPACE "\xc2\xa0"

static bool is_blank(char c, char separator)
{
	return c == ' ' || (c == '\t' && separator != '\t');
}

struct span field_trim(struct span field)
{
	for (;;) {
		field = span_trim(field);
		if (field.length >= 2 && field.at[field.length - 1] == NO_BREAK_SPACE[1] &&
		    field.at[field.length - 2] == NO_BREAK_SPACE[0])
			field.length -= 2;
		else if (field.length >= 2 && field.at[0] == NO_BREAK_SPACE[0] && field.at[1] == NO_BREAK_SPACE[1])
			span_skip(&field, 2);
		else
			return field;
	}
}

static void skip_blanks(struct span *rest, char separator)
{
	while (rest->length && is_blank(*rest->at, separator))
		span_skip(rest, 1);
}

static enum split take_quoted(struct row *row, struct span *rest, char separator)
{
	Text *text = &row->unquoted;
	struct span field = {text->at + text->count, 0};
	bool closed = false;
	while (rest->length && !closed) {
		const char c = *rest->at;
		span_skip(rest, 1);
		closed = c == '"' && !span_accept(rest, '"');
		text->at[text->count + field.length] = c;
		field.length += !closed;
	}
	text->count += field.length;
	spans_add(&row->fields, field);
	if (!closed)
		return SPLIT_OPEN_QUOTE;
	const size_t before = rest->length;
	skip_blanks(rest, separator);
	const bool parted = separator == ' ' ? rest->length < before : span_accept(rest, separator);
	return parted || !rest->length ? SPLIT_DONE : SPLIT_STRAY_TEXT;
}

/* Between blanks, a date and the clock time after it are still one field. */
static bool is_date_and_clock(struct span date, struct span next)
{
	return date.length == 10 && is_digit(*date.at) && (date.at[4] == '-' || date.at[4] == '/') &&
	       date.at[7] == date.at[4] && next.length >= 5 && next.at == date.at + 11 && is_digit(*next.at) &&
	       next.at[2] == ':';
}

static void take_word(struct row *row, struct span *rest)
{
	struct span word = {rest->at, 0};
	while (word.length < rest->length && !is_blank(rest->at[word.length], ' '))
		word.length++;
	span_skip(rest, word.length);
	if (row->fields.count && is_date_and_clock(row->fields.at[row->fields.count - 1], word))
		row->fields.at[row->fields.count - 1].length += 1 + word.length;
	else
		spans_add(&row->fields, field_trim(word));
}

enum split row_split(struct row *row, struct span line, char separator)
{
	row->fields.count = row->unquoted.count = 0;
	text_room(&row->unquoted, line.length);
	for (skip_blanks(&line, separator); line.length; skip_blanks(&line, separator)) {
		if (span_accept(&line, '"')) {
			const enum split result = take_quoted(row, &line, separator);
			if (result != SPLIT_DONE)
				return result;
		} else if (separator == ' ') {
			take_word(row, &line);
		} else {
			spans_add(&row->fields, field_trim(span_cut(&line, separator)));
		}
	}
	while (row->fields.count && !row->fields.at[row->fields.count - 1].length)
		row->fields.count--;
	return SPLIT_DONE;
}

void row_free(struct row *row)
{
	free(row->fields.at);
	free(row->unquoted.at);
}
