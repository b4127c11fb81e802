#include "filters/zzpoints/long_table.h"

#include "filters/zzpoints/long_header.h"
#include "formats/points/box.h"

struct long_table {
	struct input *input;
	struct table_reader table;
	const struct role *time, *id, *type, *box;
	ARRAY(struct role) axes;
	size_t most_columns;
	Reals box_numbers;
};

/* Every column past the named ones, in the header or the first row, is a coordinate. */
static void close_layout(struct long_table *rows)
{
	struct table_reader *table = &rows->table;
	struct detection detection = rows_detection(table);
	size_t width = table->layout.header_width;
	if (next_row(&detection, table->replayed) < detection.count)
		width = MAX(width, filled_width(&detection.row));
	row_free(&detection.row);
	for (width = MAX(width, table->layout.width + 1); table->layout.width < width; table->layout.width++)
		APPEND(table->layout.roles,
		       (struct role){.name = span_of("x"), .kind = ROLE_NUMBER, .column = table->layout.width});
	table->layout.open = false;
	rows->most_columns = width;
}

static void find_axes(struct long_table *rows)
{
	const struct column_layout *layout = &rows->table.layout;
	static const char *const degrees[] = {"lat", "lon", "alt"};
	size_t geographic = 0;
	for (size_t i = 0; i < layout->roles.count; i++)
		if (layout->roles.at[i].kind == ROLE_NUMBER)
			APPEND(rows->axes, layout->roles.at[i]);
	for (size_t i = 0; i < COUNT_OF(degrees); i++)
		if (layout_role(layout, degrees[i]) && geographic < rows->axes.count)
			rows->axes.at[geographic++] = *layout_role(layout, degrees[i]);
	if (!rows->axes.count)
		fail_usage("--columns names no coordinate, such as x");
	if (geographic &&
	    (!layout_role(layout, "lat") || !layout_role(layout, "lon") || geographic < rows->axes.count || rows->box))
		fail_usage("in --columns, lat and lon go together, and with no other coordinate than alt");
	rows->input->frame.kind = (struct frame_kind){
		rows->axes.count, rows->time && !rows->id && !rows->input->options->series, geographic > 0};
}

static void take_roles(struct long_table *rows)
{
	struct table_reader *table = &rows->table;
	const struct input_options *options = rows->input->options;
	table_survey_numbers(table);
	rows->most_columns = SIZE_MAX;
	if (table->layout.open)
		close_layout(rows);
	rows->time = layout_role(&table->layout, "t");
	rows->id = layout_role(&table->layout, "id");
	rows->type = layout_role(&table->layout, "type");
	rows->box = layout_role(&table->layout, "box");
	find_axes(rows);
	if (options->only && !rows->id && !rows->type)
		fail_at(table->place, "--only needs a column of ids or types: name one with --columns");

	struct detection detection = rows_detection(table);
	const size_t first_width = next_row(&detection, table->replayed) < detection.count ? detection.row.width : 0;
	row_free(&detection.row);
	const struct role *leading_id = rows->id && !rows->id->column ? rows->id : NULL;
	table_allow_short_rows(table, rows->time ? rows->time : leading_id, MAX(first_width, table->layout.width));
	table->layout.lone_times = LONE_SURE_FRAMES;
}

static void read_box(struct long_table *rows)
{
	const struct span text = field_or_empty(&rows->table.row, rows->box->column);
	Text *box = &rows->input->box;
	if (span_equal(text, text_span(box)))
		return;
	const size_t dims = rows->axes.count;
	rows->box_numbers.count = 0;
	if (!box_parse(text, ':', &rows->box_numbers) ||
	    (rows->box_numbers.count != dims && rows->box_numbers.count != dims * dims))
		fail_at(rows->table.place,
			"column %zu: '%s' is not a box of %zu lengths or edge vectors, joined by colons",
			rows->box->column + 1, SHOWN(text), dims);
	box->count = 0;
	put_span(box, text);
}

static bool is_kept(const struct long_table *rows)
{
	const struct row *row = &rows->table.row;
	if (!rows->input->options->only)
		return true;
	const bool by_id = rows->id && input_keeps(rows->input, field_or_empty(row, rows->id->column));
	return (rows->type && input_keeps(rows->input, field_or_empty(row, rows->type->column))) || by_id;
}

static void read_point(struct long_table *rows, uint64_t number)
{
	struct table_reader *table = &rows->table;
	struct input *input = rows->input;
	if (!rows_read_position(table, input, rows->axes.at, rows->axes.count))
		return;
	if (rows->box)
		read_box(rows);
	if (!rows->id) {
		frame_end_numbered_point(&input->frame, number);
		return;
	}
	if (rows->id->column >= table->row.fields.count)
		fail_at(table->place, "column %zu: the name is empty", rows->id->column + 1);
	table_name(table, rows->id); /* for its checks; the name is written as it is */
	frame_end_point(&input->frame, table_field(table, rows->id));
}

/* Without times, a series has a sample in each row, and any other table is one frame. */
static void read_rows(struct long_table *rows)
{
	struct table_reader *table = &rows->table;
	struct input *input = rows->input;
	const bool series = input->options->series, by_row = rows->time || series;
	bool noted = !series || rows->time;
	if (!by_row)
		input_count_frame(input);
	rows_skip(table, input, rows->time);
	for (size_t number = 0, line = 0; rows_next(table, input, rows->time); line = table->place.line) {
		if (!table->row.fields.count && !series && (rows->id || table->row.width < table->layout.width))
			continue;
		if (!noted && line && table->place.line > line + 1) {
			noted = true;
			report_note(table->place,
				    "the empty line or comment above is no sample; write NaN for a missing one");
		}
		const bool empty = table->lone_time.found;
		if (!empty)
			rows_check_width(table, table->layout.width, rows->most_columns);
		const bool kept = !empty && is_kept(rows);
		if (series && !empty && !kept)
			continue;
		input->frame.place = table->place;
		if (by_row)
			rows_read_time(table, input, rows->time);
		if (kept)
			read_point(rows, by_row ? 0 : number);
		else if (series)
			input_note_absent(input, table->place);
		number++;
		input_pass(input);
	}
}

void long_table_read(struct input *input, const struct byte_reader *source)
{
	struct long_table rows = {.input = input};
	struct arena names = {0};
	rows_open(&rows.table, input, source);
	long_header_read(&rows.table, input->options, &names);
	take_roles(&rows);
	input_set_timed(input, rows.time);
	read_rows(&rows);
	table_close(&rows.table);
	free(rows.axes.at);
	free(rows.box_numbers.at);
	arena_free(&names);
}
