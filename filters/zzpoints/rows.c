#include "filters/zzpoints/rows.h"

#include "formats/table/order.h"

enum { OPENING_LINES = 64, MOST_HEADER_LINES = 5, OPENING_BYTES = 4 << 20 };

/* A live feed is judged by its header and its first row of numbers, so that no more is waited for. */
static bool has_enough(const struct table_reader *table)
{
	const Spans *fields = &table->row.fields;
	const struct span first = fields->count ? fields->at[0] : (struct span){0};
	return table->sample.facts.count >= MOST_HEADER_LINES || (first.length && is_digit(first.at[0]));
}

void rows_open(struct table_reader *table, struct input *input, const struct byte_reader *source)
{
	static const struct column_layout no_roles;
	struct table_options headless = {.header = HEADER_NO};
	*table = (struct table_reader){
		.options = &headless, .asked = &no_roles, .later = input->later, .streaming = true};
	table_open(table, source);
	table->options = &input->options->table;
	table->asked = &table->layout;
	table->streaming = input->options->stream;
	while (table->sample.facts.count < OPENING_LINES && table->sample.lines.text.count < OPENING_BYTES &&
	       table_look_ahead(table, table->sample.facts.count, &table->row) &&
	       !(table->streaming && has_enough(table)))
		continue;
}

struct detection rows_detection(struct table_reader *table)
{
	return (struct detection){.layout = &table->layout,
				  .sample = &table->sample,
				  .count = table->sample.facts.count,
				  .file = table->place.file};
}

void rows_loosen(struct table_reader *table, const struct role *first, size_t width)
{
	const struct role role = first ? *first : (struct role){.name = span_of("x"), .kind = ROLE_NUMBER};
	table->row.suffixes = table->layout.suffixes;
	table->layout.roles.count = 0;
	APPEND(table->layout.roles, role);
	table->layout.width = role.column + 1;
	table->layout.open = false;
	table->first_width = width;
	table->empty_rows = !first;
}

size_t filled_width(const struct row *row)
{
	size_t width = 0;
	while (width < row->fields.count && !(width && row->fields.at[width].length &&
					      *row->fields.at[width].at == '#' && is_comment(row->fields.at[width])))
		width++;
	return width;
}

void rows_check_width(const struct table_reader *table, size_t least, size_t most)
{
	if (table->row.width < least)
		fail_at(table->place, "column %zu is missing: the row has %zu of the %zu columns needed",
			table->row.width + 1, table->row.width, least);
	if (table->row.fields.count > most && filled_width(&table->row) > most)
		fail_at(table->place, "column %zu is one too many: the first row has %zu", most + 1, most);
}

bool is_missing(struct span field)
{
	if (!field.length || is_digit(field.at[field.length - 1]))
		return !field.length;
	return looks_missing(field) && !is_comment(field) && span_among(field, "inf -inf infinity") < 0;
}

void rows_read_time(struct table_reader *table, struct input *input, const struct role *time)
{
	input->frame.place = table->place;
	if (time && !input->options->counts_samples) {
		const struct decimal number = table_number(table, time);
		if (table->streaming)
			table_check_order(table, time, &number, &input->late);
		time_keep(&input->row_time, &number);
		input->frame.time = input->row_time.time;
	} else {
		input_count_frame(input);
	}
}

bool rows_read_position(struct table_reader *table, struct input *input, const struct role *axes, size_t dims)
{
	const size_t start = input->frame.positions.text.count;
	bool whole = true;
	for (size_t axis = 0; axis < dims; axis++) {
		if (is_missing(field_or_empty(&table->row, axes[axis].column))) {
			whole = false;
			continue;
		}
		const struct decimal number = table_number(table, &axes[axis]);
		frame_put_typed(&input->frame, decimal_text(&number));
	}
	if (!whole) {
		input->frame.positions.text.count = start;
		input_note_absent(input, table->place);
	}
	return whole;
}
