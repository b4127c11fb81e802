#include "formats/table/separator.h"

#include "formats/table/named_header.h"

enum { SEPARATOR_COUNT = sizeof SEPARATORS - 1, ROWS_OF_GRID = 5 }; /* those are long, so few are tried */

static bool has_grid(const struct column_layout *layout)
{
	return layout->kind == ROWS_OF_FRAMES || layout->kind == ROWS_OF_MATRIX;
}

static size_t count_marks(struct span field)
{
	size_t count = 0;
	for (size_t i = 0; i < field.length; i++)
		count += field.at[i] != ' ' && span_has(span_of(SEPARATORS), field.at[i]);
	return count;
}

/* The wrong separator leaves few values, and fields such as `5 1` or `a;5;1` that hold the right one. */
static bool is_row_of_grid(const struct row *row)
{
	size_t values = 0, broken = 0;
	for (size_t i = 0; i < row->fields.count; i++)
		if (holds_value(row->fields.at[i]))
			values++;
		else
			broken += looks_numeric(row->fields.at[i]) || count_marks(row->fields.at[i]) > 1;
	return row->width > 1 && values > 2 * broken;
}

/* The rows that the layout can take. */
static size_t count_served_rows(struct detection *detection)
{
	const bool grid = has_grid(detection->layout);
	size_t count = 0;
	for (size_t index = detection->count, tried = 0; index-- && (!grid || tried < ROWS_OF_GRID);) {
		tried += line_at(detection, index).length && !is_comment(line_at(detection, index));
		if (split_line(detection, index))
			count += grid ? is_row_of_grid(&detection->row)
				      : layout_takes(detection->layout, &detection->row);
	}
	return count;
}

static size_t count_useful_fields(struct detection *detection)
{
	const struct column_layout *layout = detection->layout;
	const size_t most = layout->width + 2 * (size_t)(layout->open || has_grid(layout));
	size_t count = 0;
	for (size_t index = 0; index < detection->count; index++)
		if (split_line(detection, index))
			count += MIN(has_grid(layout) ? detection->row.width : detection->row.fields.count, most);
	return count;
}

/* The signs of the right separator, the surest first. The first separator wins whose merit, times the allowance, is as
 * high as any: a later one that serves a few more rows would be splitting names. */
static const struct {
	size_t (*merit)(struct detection *detection);
	size_t allowance;
} signs[] = {{header_merit, 1}, {count_served_rows, 2}, {count_useful_fields, 1}};

void choose_separator(struct detection *detection)
{
	struct column_layout *layout = detection->layout;
	layout->suffixes = SUFFIXES_CERTAIN;
	for (size_t sign = 0; sign < COUNT_OF(signs); sign++) {
		size_t merits[SEPARATOR_COUNT], most = 0;
		for (size_t s = 0; s < SEPARATOR_COUNT; s++) {
			layout->separator = SEPARATORS[s];
			merits[s] = signs[sign].merit(detection);
			most = MAX(most, merits[s]);
		}
		for (size_t s = 0; most && s < SEPARATOR_COUNT; s++) {
			layout->separator = SEPARATORS[s];
			if (signs[sign].allowance * merits[s] >= most)
				return;
		}
	}
}

char separator_of_line(const struct column_layout *layout, struct span line)
{
	struct column_layout trial = *layout;
	struct sample sample = {0};
	struct detection detection = {.layout = &trial, .sample = &sample, .count = 1};
	trial.role_sets = NULL;
	put_span(&sample.lines.text, line);
	strings_end(&sample.lines);
	APPEND(sample.facts, (struct sample_line){0});
	choose_separator(&detection);
	detection_free(&detection);
	sample_free(&sample);
	return trial.separator;
}
