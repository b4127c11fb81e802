#include "formats/table/skip.h"

#include "common/time/order_probe.h"
#include "formats/table/quick_fields.h"
#include "formats/table/values.h"

/* ---- before the piece ---- */

enum { FEW_LINES = 1 << 12 };

struct scan {
	struct table_reader *table;
	const struct role *role;
	struct sample kept; /* the lines to be read after all */
	struct kept_time kept_time;
	Text field;	  /* the time of the line before, as it is written */
	bool keeps;	  /* that line */
	size_t next_leap; /* a line before which none is worth trying */
};

static inline void keep_line(struct sample *kept, struct span line, struct sample_line facts)
{
	text_commit(&kept->lines.text, emit_padded(text_room(&kept->lines.text, line.length), line));
	strings_end(&kept->lines);
	APPEND(kept->facts, facts);
}

static void drop_last_line(struct sample *kept)
{
	kept->lines.text.count -= strings_at(&kept->lines, --kept->facts.count).length;
	kept->lines.ends.count--;
}

static void drop_earlier_lines(struct sample *kept)
{
	const struct span last = strings_at(&kept->lines, kept->facts.count - 1);
	memmove(kept->lines.text.at, last.at, last.length);
	kept->facts.at[0] = kept->facts.at[kept->facts.count - 1];
	kept->lines.ends.at[0] = (uint32_t)last.length;
	kept->lines.text.count = last.length;
	kept->facts.count = kept->lines.ends.count = 1;
}

static bool has_plain_times(const struct table_reader *table)
{
	return table->options->date_order != DATES_YMD && !table->saw_decimal_comma;
}

/* A time alone does not make the rows before it needless, since it starts no window. */
static bool is_full(const struct column_layout *layout, struct span line, struct span time)
{
	return line.length >= time.length + layout->width;
}

/* Finds the time of a line, which may be invalid from then on. `field` is its quick field. */
static bool find_time(struct scan *scan, struct span line, struct span field, struct decimal *time)
{
	struct table_reader *table = scan->table;
	const char separator = table->layout.separator;
	if (!has_plain_times(table) || !field.length || !decimal_parse(field, time)) {
		if ((separator == '\t' && !span_has(line, '\t')) ||
		    row_split(&table->row, line, separator) != SPLIT_DONE ||
		    table->row.fields.count < table->layout.width || !table_field(table, scan->role).length)
			return false;
		arena_clear(&table->dates);
		*time = table_number(table, scan->role);
		field = table_field(table, scan->role);
	}
	scan->field.count = 0;
	put_span(&scan->field, field);
	return true;
}

/* The line is the last that is kept, and has another time than the one before. Returns whether to go on. */
static bool take_new_time(struct scan *scan, struct span field, const struct decimal *start, struct late_rows *late)
{
	struct sample *kept = &scan->kept;
	const struct span line = strings_at(&kept->lines, kept->facts.count - 1);
	struct decimal time;
	if (!find_time(scan, line, field, &time) || decimal_compare(&time, start) > 0 || !late_admit(late, &time))
		return false;
	const int order = time_order(&time, &scan->kept_time);
	scan->keeps = order >= 0;
	if (order < 0)
		drop_last_line(kept);
	if (order <= 0)
		return true;
	time_keep(&scan->kept_time, &time);
	if (is_full(&scan->table->layout, line, text_span(&scan->field)))
		drop_earlier_lines(kept);
	return true;
}

/* Passes over the lines that open with these bytes, and counts them. They are whole, and have no carriage return. */
static inline const char *pass_like_lines(const char *at, const char *end, struct span head, size_t *line)
{
	for (; head.length < (size_t)(end - at) && is_same_field((struct span){at, head.length}, head); ++*line)
		at = (const char *)memchr(at, '\n', (size_t)(end - at)) + 1;
	return at;
}

/* Most lines go this way alone. It looks ahead through the block that is in memory, while the lines are plain and in
 * order, and moves on to the first line of the last time that is at most `start`. */
static void leap(struct scan *scan, const struct decimal *start, const struct late_rows *late)
{
	struct lines *lines = &scan->table->lines;
	const struct column_layout *layout = &scan->table->layout;
	const char *const block = lines->text->at, *at = block + lines->next, *end = block + lines->whole;
	struct decimal last = late->latest.time, time;
	struct span last_field = text_span(&scan->field);
	size_t line = lines->place.line;
	scan->next_leap = line + FEW_LINES;
	if (!has_plain_times(scan->table) || !late->latest.set || memchr(at, '"', (size_t)(end - at)))
		return;
	const bool has_returns = memchr(at, '\r', (size_t)(end - at));
	for (at += lines->after_return && at < end && *at == '\n'; at < end; line++) {
		const char *const line_end = find_any_line_end(at, end), *const next =
										 line_end + 1 + (*line_end == '\r');
		if (next > end || next[-1] != '\n')
			break;
		const struct span field =
			quick_field(span_between(at, line_end), layout->separator, scan->role->column);
		if (!is_same_field(field, last_field)) {
			if (!decimal_parse(field, &time) || decimal_compare(&time, &last) <= 0 ||
			    decimal_compare(&time, start) > 0 || !is_full(layout, span_between(at, line_end), field))
				break;
			last = time;
			last_field = field;
			lines->next = (size_t)(at - block);
			lines->place.line = line;
			lines->after_return = false;
		}
		/* A line that is the same through the separator after the time has the same time. */
		const struct span head = span_between(at, field.at + field.length + 1);
		at = has_returns || at + head.length > line_end ? next : pass_like_lines(next, end, head, &line);
	}
	if (at == end)
		scan->next_leap = line + 1;
}

void table_skip_to(struct table_reader *table, const struct role *time, const struct decimal *start,
		   struct late_rows *late)
{
	struct scan scan = {.table = table, .role = time};
	struct sample_line facts;
	const char separator = table->layout.separator;
	for (struct span line; table_next_line(table, &line, &facts);) {
		const struct span field = memchr(line.at, '"', line.length)
						  ? (struct span){0}
						  : quick_field(line, separator, time->column);
		const bool as_before = is_same_field(field, text_span(&scan.field));
		if (!as_before && (facts.filler || !line.length || is_comment(line)))
			continue;
		if (!as_before || scan.keeps)
			keep_line(&scan.kept, line, facts);
		table->place.line = facts.number;
		if (!as_before && !take_new_time(&scan, field, start, late))
			break;
		if (table->replayed == table->sample.facts.count && table->lines.place.line >= scan.next_leap)
			leap(&scan, start, late);
	}
	for (size_t i = table->replayed; i < table->sample.facts.count; i++)
		keep_line(&scan.kept, strings_at(&table->sample.lines, i), table->sample.facts.at[i]);
	SWAP(struct sample, table->sample, scan.kept);
	table->replayed = 0;
	sample_free(&scan.kept);
	free(scan.kept_time.text.at);
	free(scan.field.at);
}

/* ---- after it ---- */

struct look {
	const struct table_reader *table;
	const struct role *role;
	struct row row;
	struct arena dates;
};

static bool look_for_time(void *context, struct span line, struct decimal *time)
{
	struct look *look = context;
	const struct table_reader *table = look->table;
	const enum date_order order = (enum date_order)table->options->date_order;
	if (is_comment(line) || row_split(&look->row, line, table->layout.separator) != SPLIT_DONE ||
	    look->row.fields.count < table->layout.width)
		return false;
	const struct span field = look->row.fields.at[look->role->column];
	arena_clear(&look->dates);
	return (order != DATES_YMD && decimal_parse(field, time)) || date_parse(&look->dates, field, order, time);
}

bool table_may_stop(const struct table_reader *table, const struct role *time)
{
	struct look look = {table, time, .row.suffixes = table->layout.suffixes};
	const bool ordered = looks_in_order(&(struct order_probe){look_for_time, &look, table->options->late},
					    &table->lines.source, table->later.count ? table->later.at[0] : NULL);
	row_free(&look.row);
	arena_free(&look.dates);
	return ordered;
}
