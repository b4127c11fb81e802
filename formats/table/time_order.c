#include "formats/table/time_order.h"

#include "formats/table/looks.h"
#include "formats/table/quick_fields.h"
#include "formats/table/values.h"

/* The time of the line before, as it is written. Most of those that follow can be compared with it as they stand. */
struct written_time {
	struct span text;
	bool is_number, is_quoted;
	struct decimal number;
	size_t clock, clock_end; /* otherwise the part in which greater digits mean a later time */
};

/* A number with a decimal comma is all such a part. On a clock of twelve hours the hour is not. */
static void find_clock(struct written_time *time)
{
	const struct span text = time->text;
	const char *const colon = memchr(text.at, ':', text.length);
	size_t start = colon ? (size_t)(colon - text.at) : 0, end = start;
	while (end < text.length && (is_digit(text.at[end]) || span_has(span_of(":.,"), text.at[end])))
		end++;
	size_t hour = start;
	while (hour && is_digit(text.at[hour - 1]))
		hour--;
	if (colon ? !hour || !span_has(span_of(" Tt"), text.at[hour - 1])
		  : end < text.length || !span_has(text, ',') || span_has(text, '.'))
		return;
	time->clock = span_has(text, 'm') || span_has(text, 'M') ? start : hour;
	time->clock_end = end;
}

/* Whether it differs only in the digits of the clock, and first by a greater one. */
static bool has_later_clock(const struct written_time *last, struct span field)
{
	const char *const old = last->text.at;
	size_t i = 0;
	if (field.length != last->text.length)
		return false;
	while (i + 8 <= field.length && load_word(field.at + i) == load_word(old + i))
		i += 8;
	while (i < field.length && field.at[i] == old[i])
		i++;
	bool later = i >= last->clock && i < field.length && field.at[i] > old[i];
	for (; i < field.length; i++)
		later &= field.at[i] == old[i] || (i < last->clock_end && is_digit(field.at[i]) && is_digit(old[i]));
	return later;
}

/* False in case of doubt. Otherwise the field becomes the last time. */
static inline bool follows(struct written_time *last, struct span field)
{
	struct decimal number;
	if (is_same_field(field, last->text))
		return true;
	if (last->is_number ? !decimal_parse(field, &number) || decimal_compare(&number, &last->number) < 0
			    : !has_later_clock(last, field))
		return false;
	last->text = field;
	if (last->is_number)
		last->number = number;
	return true;
}

/* Between blanks a date may take several words. This takes as many bytes as the last one had, unless the next word
 * could belong to it too. */
static struct span date_between_blanks(struct span rest, size_t length, enum time_suffixes suffixes)
{
	rest = span_trim(rest);
	if (rest.length < length || (rest.length > length && !is_space(rest.at[length])))
		return (struct span){rest.at, 0};
	const struct span after = span_trim((struct span){rest.at + length, rest.length - length});
	struct span next = {after.at, 0};
	while (next.length < after.length && !is_space(after.at[next.length]))
		next.length++;
	return (struct span){rest.at, may_follow_date(next, suffixes) ? 0 : length};
}

/* Passes over the lines in memory whose times plainly do not fall. The last of those is left to be read, so that its
 * time is known exactly, and so that a quote which goes on in the next line is read whole. */
static void leap(struct table_reader *table, size_t column, struct written_time last)
{
	struct lines *lines = &table->lines;
	const char separator = table->layout.separator;
	const char *const block = lines->text->at, *const end = block + lines->whole, *at = block + lines->next;
	const bool has_words = separator == ' ' && !last.is_number && !last.is_quoted;
	size_t number = lines->place.line;
	for (at += lines->after_return && at < end && *at == '\n'; at < end; number++) {
		const struct span line = span_between(at, find_any_line_end(at, end));
		struct span rest = from_quick_field(line, separator, column);
		if ((*at <= '%' && is_comment(line)) ||
		    !follows(&last, has_words ? date_between_blanks(rest, last.text.length, table->layout.suffixes)
					      : cut_quick_field(&rest, separator)))
			return;
		lines->next = (size_t)(at - block);
		lines->place.line = number;
		lines->after_return = false;
		at += line.length + 1;
		at += at < end && at[-1] == '\r' && *at == '\n';
	}
}

struct time_reading {
	struct table_reader *table;
	const struct role *time;
	struct kept_time *latest;
	Text text; /* of the time, with the slack that a field may lack */
	bool ordered;
};

static void read_times(void *context)
{
	struct time_reading *reading = context;
	struct table_reader *table = reading->table;
	while (table_next(table)) {
		const struct decimal number = table_number(table, reading->time);
		const struct span field = table_field(table, reading->time);
		if (time_order(&number, reading->latest) < 0)
			return;
		time_keep(reading->latest, &number);
		reading->text.count = 0;
		put_span(&reading->text, span_trim(field));
		struct written_time last = {text_span(&reading->text),
					    .is_quoted = field_was_quoted(&table->row, field)};
		last.is_number = table->options->date_order != DATES_YMD && decimal_parse(last.text, &last.number);
		if (!last.is_number)
			find_clock(&last);
		if (table->replayed == table->sample.facts.count)
			leap(table, reading->time->column, last);
	}
	reading->ordered = true;
}

/* A row may fail here and yet be good, as after a leap into a quote. The program then goes on, so the table must still
 * be closed. */
bool table_is_in_order(struct table_reader *table, const struct role *time, struct kept_time *latest)
{
	struct time_reading reading = {table, time, .latest = latest};
	report_attempt(read_times, &reading);
	free(reading.text.at);
	return reading.ordered;
}

struct rehearsal {
	bool (*pass)(void *context);
	void *context;
	bool ordered;
};

static void rehearse(void *context)
{
	struct rehearsal *rehearsal = context;
	rehearsal->ordered = rehearsal->pass(rehearsal->context);
}

bool files_are_in_order(struct operands files, bool (*pass)(void *context), void *context)
{
	struct rehearsal rehearsal = {pass, context, false};
	for (size_t i = 0; i < MAX(files.count, 1U); i++)
		if (file_kind_of(files.at[i]) == FILE_PIPE)
			return false;
	report_rehearse(rehearse, &rehearsal);
	return rehearsal.ordered;
}
