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
	row->open = !closed;
	if (!closed)
		return SPLIT_OPEN_QUOTE;
	const size_t before = rest->length;
	skip_blanks(rest, separator);
	const bool separated = separator == ' ' ? rest->length < before : span_accept(rest, separator);
	return separated || !rest->length ? SPLIT_DONE : SPLIT_STRAY_TEXT;
}

/* Three numbers with two like marks between them, or an ISO week or ordinal date. */
static bool has_date_shape(struct span word)
{
	size_t marks = 0;
	for (size_t i = 0; i < word.length; i++)
		marks += word.at[i] == '-' || word.at[i] == '/' || word.at[i] == '.';
	return word.length >= 8 && is_digit(*word.at) &&
	       (marks >= 2 || word.at[4] == '-' || word.at[4] == 'W' || word.at[7] == 'T' ||
		(word.length > 8 && word.at[8] == 'T'));
}

static bool has_clock_shape(struct span word)
{
	return word.length >= 4 && is_digit(*word.at) && (word.at[1] == ':' || word.at[2] == ':');
}

static bool is_time_suffix(struct span word, enum time_suffixes suffixes)
{
	uint64_t size = 0;
	if (word.length == 6 && word.at[3] == ':' && (*word.at == '+' || *word.at == '-'))
		return suffixes != SUFFIXES_NONE;
	if (word.length == 5 && (*word.at == '+' || *word.at == '-') &&
	    span_to_count((struct span){word.at + 1, 4}, 1400, &size) && size % 100 % 15 == 0)
		return suffixes >= (*word.at == '-' && size >= 1000 ? SUFFIXES_ALL : SUFFIXES_CERTAIN);
	return suffixes == SUFFIXES_ALL && span_among(word, "am pm z utc gmt cet cest eet eest wet west bst est edt "
							    "cst cdt mst mdt pst pdt ist jst kst msk aest aedt") >= 0;
}

bool may_follow_date(struct span word, enum time_suffixes suffixes)
{
	return has_clock_shape(word) || is_time_suffix(word, suffixes);
}

/* Whether the word goes on with the date that is the row's last field. */
static bool continues_date(struct row *row, struct span word)
{
	if (!row->fields.count)
		return false;
	const struct span last = row->fields.at[row->fields.count - 1];
	const bool quoted = row->unquoted.count && last.at + last.length == row->unquoted.at + row->unquoted.count;
	if (quoted || !has_date_shape(last))
		return false;
	if (!span_has(last, ':') && !span_has(last, 'T')) {
		row->clocks += has_clock_shape(word);
		return has_clock_shape(word);
	}
	row->clocks = MAX(row->clocks, 1);
	row->suffixed += is_time_suffix(word, row->suffixes);
	return is_time_suffix(word, row->suffixes);
}

static void take_word(struct row *row, struct span *rest)
{
	struct span word = {rest->at, 0};
	while (word.length < rest->length && !is_blank(rest->at[word.length], ' '))
		word.length++;
	span_skip(rest, word.length);
	if (continues_date(row, word)) {
		struct span *date = &row->fields.at[row->fields.count - 1];
		*date = span_between(date->at, rest->at);
	} else {
		spans_add(&row->fields, field_trim(word));
	}
}

enum split row_split(struct row *row, struct span line, char separator)
{
	const bool ends_empty = separator != ' ' && line.length && line.at[line.length - 1] == separator;
	row->fields.count = row->unquoted.count = row->clocks = row->suffixed = 0;
	row->open = false;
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
	row->width = row->fields.count + ends_empty;
	while (row->fields.count && !row->fields.at[row->fields.count - 1].length)
		row->fields.count--;
	return SPLIT_DONE;
}

void row_free(struct row *row)
{
	free(row->fields.at);
	free(row->unquoted.at);
}
