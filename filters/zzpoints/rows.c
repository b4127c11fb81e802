#include "filters/zzpoints/rows.h"

#include "formats/table/order.h"
#include "formats/table/skip.h"

enum { MOST_HEADER_LINES = 5 };

/* A live feed is judged by its header and its first row of numbers, so that no more is waited for. */
static bool has_enough(const struct sample *sample)
{
	struct span last = field_trim(strings_at(&sample->lines, sample->facts.count - 1));
	span_accept(&last, '"');
	return sample->facts.count >= MOST_HEADER_LINES || (last.length && is_digit(*last.at));
}

void rows_open(struct table_reader *table, struct input *input, const struct byte_reader *source)
{
	*table = (struct table_reader){.options = &input->options->table,
				       .asked = &table->layout,
				       .later = input->later,
				       .streaming = input->options->stream};
	table_open_sample(table, source);
	while (!table_may_wait(table) && table_extend_sample(table) && !has_enough(&table->sample))
		continue;
}

struct detection rows_detection(struct table_reader *table)
{
	return (struct detection){.layout = &table->layout,
				  .sample = &table->sample,
				  .count = table->sample.facts.count,
				  .file = table->place.file};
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

void rows_skip(struct table_reader *table, struct input *input, const struct role *time)
{
	const struct decimal *start = &input_piece(input)->start;
	if (time && start->text && !input->options->wanted.renumber)
		table_skip_to(table, time, start, &input->late);
}

bool rows_next(struct table_reader *table, struct input *input, const struct role *time)
{
	if (time && !input_wants_more(input))
		input->reads_on = !table_may_stop(table, time);
	return input_wants_more(input) && table_next(table);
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
