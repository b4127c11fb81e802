#include "formats/points/table_points.h"

#include "common/command/file_order.h"
#include "common/text/label.h"
#include "formats/points/box.h"
#include "formats/points/point_table.h"
#include "formats/table/order.h"
#include "formats/table/skip.h"
#include "formats/table/values.h"

enum { ROWS_BETWEEN_CHECKS = 64 };

struct point_reading {
	struct input *input;
	struct point_table points;
	struct span track;		/* the id of every row, in a file that is one track */
	char joint;			/* between the name of an animal and that of its point */
	size_t row;			/* its place in the frame, where that names the point */
	size_t timed_rows, rises, ties; /* and how the time of each compares with the one before */
	Reals box_numbers;
	Text id, name, time_field;
};

/* ---- a row's points ---- */

static void read_box(struct point_reading *reading)
{
	const struct point_table *points = &reading->points;
	const struct span text = table_field(&points->table, points->box);
	Text *box = &reading->input->box;
	Reals *numbers = &reading->box_numbers;
	struct box *made = NULL;
	if (span_equal(text, text_span(box)))
		return;
	numbers->count = 0;
	if (!box_parse(text, ':', numbers))
		table_refuse(&points->table, points->box, "is not a box: numbers separated by colons, such as 5:5:0");
	const char *const fault = reading->input->frame.numeric
					  ? box_make(&made, numbers->at, numbers->count, points->dims)
					  : box_check_count(numbers->count, points->dims);
	box_free(made);
	if (fault)
		table_refuse(&points->table, points->box, fault);
	box->count = 0;
	put_span(box, text);
}

/* An empty or NaN score, as trackers leave for a point that a person has set, is not low. */
static bool has_low_score(struct point_reading *reading, size_t point)
{
	struct point_table *points = &reading->points;
	if (!points->scores.count || is_missing(field_or_empty(&points->table.row, points->scores.at[point].column)))
		return false;
	const struct decimal score = table_number(&points->table, &points->scores.at[point]);
	return decimal_compare(&score, &reading->input->options->min_score) < 0;
}

/* Adds the coordinates to the frame, or none if the point is absent. */
static bool read_position(struct point_reading *reading, size_t point)
{
	struct table_reader *table = &reading->points.table;
	struct point_frame *frame = &reading->input->frame;
	const struct role *axes = reading->points.axes.at + point * reading->points.dims;
	const size_t text_start = frame->positions.text.count, start = frame->coordinates.count;
	bool whole = true;
	if (has_low_score(reading, point)) {
		reading->input->absent++;
		return false;
	}
	for (size_t axis = 0; axis < reading->points.dims; axis++) {
		if (is_missing(table_field(table, &axes[axis]))) {
			whole = false;
			continue;
		}
		const struct decimal number = table_number(table, &axes[axis]);
		frame_put_decimal(frame, &number);
	}
	if (whole)
		return true;
	frame->positions.text.count = text_start;
	frame->coordinates.count = start;
	input_note_absent(reading->input, table->place);
	return false;
}

/* zzpoints quotes an id that it has made safe for a spreadsheet. */
static struct span id_field(struct point_reading *reading)
{
	struct table_reader *table = &reading->points.table;
	struct span *field = &table->row.fields.at[reading->points.id->column];
	if (reading->points.own && field_was_quoted(&table->row, *field)) {
		reading->id.count = 0;
		put_spreadsheet_original(&reading->id, *field);
		*field = text_span(&reading->id);
	}
	return *field;
}

/* The id of a long table's row, or the animal of a wide one's. It is empty if the row has none. */
static struct span row_name(struct point_reading *reading)
{
	if (reading->points.id &&
	    (!reading->points.wide.dims || table_field(&reading->points.table, reading->points.id).length))
		return id_field(reading);
	if (!reading->input->options->rows || (!reading->points.wide.dims && !reading->input->options->only))
		return reading->track;
	reading->id.count = 0;
	put_long_number(&reading->id, reading->row);
	return text_span(&reading->id);
}

static void read_wide_row(struct point_reading *reading)
{
	struct input *input = reading->input;
	const struct span animal = row_name(reading);
	const bool chosen = animal.length && input_keeps(input, animal);
	for (size_t point = 0; point < reading->points.points; point++) {
		const struct span part = names_at(&reading->points.wide.ids, point);
		struct span name = part;
		if (animal.length) {
			reading->name.count = 0;
			put_span(&reading->name, animal);
			put_char(&reading->name, reading->joint);
			put_span(&reading->name, part);
			name = text_span(&reading->name);
		}
		const bool by_part = input_keeps(input, part);
		if ((input_keeps(input, name) || by_part || chosen) && read_position(reading, point))
			frame_end_point(&input->frame, name);
	}
}

/* Returns whether --only keeps it. */
static bool read_long_row(struct point_reading *reading)
{
	struct point_table *points = &reading->points;
	struct input *input = reading->input;
	const struct span name = row_name(reading);
	const bool by_type = points->type && input_keeps(input, table_field(&points->table, points->type));
	if (input->options->only && !input_keeps(input, name) && !by_type)
		return false;
	if (!read_position(reading, 0))
		return true;
	if (points->box)
		read_box(reading);
	if (points->id)
		table_name(&points->table, points->id); /* for its checks */
	if (name.length)
		frame_end_point(&input->frame, name);
	else
		frame_end_numbered_point(&input->frame, reading->row);
	return true;
}

/* ---- a row's time ---- */

static void refuse_shared_times(const struct point_reading *reading)
{
	if (reading->track.length && 3 * reading->ties > reading->timed_rows)
		table_fail(&reading->points.table,
			   "%s follows tracks, and no column has their ids, though rows share their times: name one "
			   "with --columns id=NAME",
			   reading->input->options->follower);
}

/* Returns how it compares with that of the row before. */
static int read_time(struct point_reading *reading)
{
	struct table_reader *table = &reading->points.table;
	struct input *input = reading->input;
	const struct role *role = reading->points.time;
	int order = 0;
	if (!reading->timed_rows || !span_equal(table_field(table, role), text_span(&reading->time_field))) {
		reading->time_field.count = 0;
		put_span(&reading->time_field, table_field(table, role));
		const struct decimal time = table_number(table, role);
		order = reading->timed_rows ? time_order(&time, &input->row_time) : 1;
		if (table->streaming)
			table_check_order(table, role, &time, &input->late);
		time_keep(&input->row_time, &time);
	}
	reading->timed_rows++;
	input->frame.time = input->row_time.time;
	reading->rises += order > 0;
	reading->ties += !order;
	if (reading->timed_rows % ROWS_BETWEEN_CHECKS == 0)
		refuse_shared_times(reading);
	return order;
}

/* Without times, a frame is a row of a series or a wide table, the rows of --rows, or else the whole file. */
static void time_row(struct point_reading *reading)
{
	struct input *input = reading->input;
	const struct point_options *options = input->options;
	const struct table_reader *table = &reading->points.table;
	if (!input->timed) {
		if (!reading->row)
			input_count_frame(input);
		return;
	}
	const int order = read_time(reading);
	if (options->rows && !table->lone_time.found && (order != 0) != !reading->row)
		fail_at(table->place, "the time %s at row %zu of a frame of --rows %u",
			order ? "changes" : "stays the same", reading->row + 1, options->rows);
	if (table->lone_time.found && !order && !table->lone_time.may_be_cut)
		input_note_absent(input, table->place);
}

/* ---- all rows ---- */

static bool next_row_in_piece(struct point_reading *reading)
{
	struct input *input = reading->input;
	if (reading->points.time && !input_wants_more(input))
		input->reads_on = !table_may_stop(&reading->points.table, reading->points.time);
	return input_wants_more(input) && table_next(&reading->points.table);
}

static void read_row(struct point_reading *reading)
{
	struct input *input = reading->input;
	const struct point_options *options = input->options;
	struct table_reader *table = &reading->points.table;
	const bool may_be_cut = table->lone_time.found && table->lone_time.may_be_cut,
		   lone = may_be_cut && !reading->row;
	const size_t rows = options->rows				       ? options->rows
			    : input->timed || options->series || options->wide ? 1
									       : SIZE_MAX;
	input->frame.place = table->place;
	input->frame.may_be_cut = may_be_cut;
	if (options->wide)
		read_wide_row(reading);
	else if (!table->lone_time.found && !read_long_row(reading) && options->series)
		return;
	else if (table->lone_time.found && options->series)
		input_note_absent(input, table->place);
	time_row(reading);
	reading->row = lone || reading->row + 1 == rows ? 0 : reading->row + 1;
	input_pass(input);
}

static void read_rows(struct point_reading *reading)
{
	struct input *input = reading->input;
	struct table_reader *table = &reading->points.table;
	const struct decimal *start = &input_piece(input)->start;
	bool noted = !input->options->series || input->options->wide || reading->points.time;
	if (reading->points.time && start->text && !input->options->wanted.renumber)
		table_skip_to(table, reading->points.time, start, &input->late);
	for (size_t line = 0; next_row_in_piece(reading); line = table->place.line) {
		if (!noted && line && table->place.line > line + 1) {
			noted = true;
			report_note(table->place,
				    "the empty line or comment above is no sample; write NaN for a missing one");
		}
		read_row(reading);
	}
}

static void check_end(struct point_reading *reading)
{
	struct input *input = reading->input;
	const struct place place = reading->points.table.place;
	refuse_shared_times(reading);
	if (input->options->rows && reading->row && input_wants_more(input))
		fail_at(place, "the last frame has %zu of the %u rows of --rows", reading->row, input->options->rows);
	if (input->frame.kind.anonymous && !input->frame.file && input->files > 1 && reading->timed_rows > 1 &&
	    reading->rises == reading->timed_rows && !input->options->separate) {
		input->noted_tracks = true;
		report_note(
			(struct place){place.file, 0},
			"the file has one row for each time, as a track has, but no ids, so each time has new points; "
			"zzpoints --hold or --resample reads each file as a track");
	}
}

/* A mark that no point has in its name, so that two names stay two. */
static char choose_joint(const struct names *parts)
{
	const char *joint = "_/:|";
	while (joint[1] && span_has(text_span(&parts->strings.text), *joint))
		joint++;
	return *joint;
}

void table_points_read(struct input *input, const struct byte_reader *source)
{
	const struct point_options *options = input->options;
	struct point_reading reading = {.input = input};
	const struct point_table *points = &reading.points;
	point_table_open(&reading.points, input, source);
	if (options->follower && points->time && !points->id && !options->wide && !options->rows && !options->series)
		reading.track = input->by_stems ? file_stem(source->place.file) : span_of(source->place.file);
	reading.joint = choose_joint(&points->wide.ids);
	input->frame.distinct = options->wide && !points->time && !options->rows;
	input->named = points->id;
	input->boxed = points->box;
	input->one_cloud = !points->time && input->files == 1;
	input_start_file(input, points->time, false);
	read_rows(&reading);
	check_end(&reading);
	point_table_close(&reading.points);
	free(reading.box_numbers.at);
	free(reading.id.at);
	free(reading.name.at);
	free(reading.time_field.at);
}
