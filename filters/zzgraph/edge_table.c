#include "filters/zzgraph/edge_table.h"

#include "common/frames/overview.h"
#include "formats/content/expect.h"
#include "formats/table/skip.h"
#include "formats/table/time_order.h"
#include "formats/table/values.h"

#include <unistd.h>

enum { MOST_COUNTED_NAMES = 4000000 }; /* so that an endless feed of new ones fills no memory */

struct decimal frame_time(Text *text, uint64_t index)
{
	struct decimal time = {0};
	text->count = 0;
	put_long_number(text, index);
	decimal_parse(text_span(text), &time);
	return time;
}

static void find_roles(struct edge_reader *reader)
{
	const struct column_layout *layout = &reader->table.layout;
	reader->start = layout_role(layout, layout_role(layout, "t") ? "t" : "start");
	reader->end = layout_role(layout, "end");
	reader->u = layout_role(layout, "u");
	reader->v = layout_role(layout, "v");
	reader->weight = layout_role(layout, "w");
	if (!reader->weight || edge_choice_given(&reader->request->choice) || reader->noted_weights)
		return;
	reader->noted_weights = true;
	report_note((struct place){reader->table.place.file, 0},
		    "keeping the edges of every weight; --at-most, --at-least and --knn choose among them");
}

/* A row with an end may last from any time, so those are all read. */
static void skip_rows(struct edge_reader *reader)
{
	const struct request *request = reader->request;
	struct arena texts = {0};
	if (!reader->late || !request->piece.start.text || !reader->start || reader->end)
		return;
	const struct decimal start = request->window.text
					     ? decimal_add(&texts, &request->piece.start, -1, &request->window)
					     : request->piece.start;
	table_skip_to(&reader->table, reader->start, &start, reader->late);
	arena_free(&texts);
}

/* With no option to say what the rows are, only a header that names a start and an end will do. */
static void open_next_file(struct edge_reader *reader)
{
	struct request *request = reader->request;
	const char *path = request->files.at[reader->next_file++];
	const bool needs_header = request->layout.without_names;
	struct byte_reader source;
	reader->frame_told = false;
	if (needs_header && !path && isatty(STDIN_FILENO))
		fail_usage(NEEDS_MODE);
	const bool empty = !bytes_open_maybe_empty(&source, path);
	if (empty && needs_header)
		fail_usage(NEEDS_MODE);
	if (empty && request->files_are_frames && source.descriptor != STDIN_FILENO) {
		bytes_close(&source);
		return;
	}
	bytes_refuse_empty(&source);
	const struct expectation expected = table_expectation(&request->options, request->streaming);
	expect_format(&source, &expected);

	reader->table = (struct table_reader){
		.options = &request->options,
		.asked = &request->layout,
		.later = operands_after(request->files, MIN(reader->next_file, request->files.count)),
		.streaming = request->streaming,
	};
	reader->open = true;
	table_open(&reader->table, &source);
	table_survey_numbers(&reader->table);
	find_roles(reader);
	skip_rows(reader);
	reader->any_columns |= reader->table.layout.header_width > 0;
}

/* Returns whether the interval is empty. */
static bool read_end(struct edge_reader *reader)
{
	if (span_is(table_field(&reader->table, reader->end), "inf"))
		return false;
	const struct decimal end = table_number(&reader->table, reader->end);
	const int order = decimal_compare(&end, &reader->row.start);
	if (order < 0)
		table_refuse(&reader->table, reader->end, "is an end before its start");
	if (order)
		reader->row.end = decimal_keep(&reader->table.dates, end);
	return !order;
}

/* Without streaming nothing refuses a time that runs back, as that of a row cut short within its time does. */
static void doubt_heartbeat(struct edge_reader *reader, const struct decimal *time)
{
	struct table_reader *table = &reader->table;
	if (table->lone_time.doubted || table->streaming || table->rows == 1 ||
	    decimal_compare(time, &reader->row.start) >= 0)
		return;
	table->lone_time.doubted = true;
	report_note(
		table->place,
		"reading '%s' as a time alone, though it is earlier than the row before, and could be a row that is "
		"cut short",
		SHOWN(table_field(table, reader->start)));
}

/* Most names are short and have just been met, which is seen with no search. */
static void count_name(struct edge_reader *reader, struct span name)
{
	uint64_t key = 1;
	for (size_t i = 0; name.length < sizeof key && i < name.length; i++)
		key = key << 8 | (unsigned char)name.at[i];
	uint64_t *const recent =
		&reader->recent_names[high_half(key * GOLDEN_MULTIPLIER) % COUNT_OF(reader->recent_names)];
	if (name.length >= sizeof key || *recent != key)
		names_add(&reader->names, name);
	*recent = key;
}

static void read_row(struct edge_reader *reader)
{
	struct table_reader *table = &reader->table;
	struct edge_row *row = &reader->row;
	*row = (struct edge_row){.start = row->start};
	if (reader->start) {
		const struct decimal start = table_number(table, reader->start);
		if (table->lone_time.is_short)
			doubt_heartbeat(reader, &start);
		row->start = decimal_copy(&reader->start_text, &start);
	}
	overview_add_time(&row->start, 1);
	row->is_heartbeat = table->lone_time.found && !reader->request->frames;
	reader->any_heartbeat |= row->is_heartbeat;
	reader->any_columns |= !table->lone_time.found;
	if (table->lone_time.found)
		return;
	const bool instant = reader->end && read_end(reader);
	if (reader->weight)
		row->weight = table_weight(table, reader->weight);
	reader->u_text.count = 0;
	put_span(&reader->u_text, table_name(table, reader->u));
	row->u = text_span(&reader->u_text);
	row->v = table_name(table, reader->v);
	reader->pairs++;
	if (overview_suggests() || (overview_wanted() && names_count(&reader->names) <= MOST_COUNTED_NAMES)) {
		count_name(reader, row->u);
		count_name(reader, row->v);
	}

	struct skipped_rows *skipped = span_equal(row->u, row->v) ? &reader->loops
				       : instant		  ? &reader->instants
				       : isnan(row->weight)	  ? &reader->unweighted
								  : NULL;
	if (skipped && !skipped->count++)
		skipped->first = table->place;
	row->is_edge = !skipped && within_bounds(&reader->request->choice, row->weight);
}

static void note_skipped(const struct skipped_rows *skipped, const char *what)
{
	if (skipped->count)
		report_note(skipped->first, "skipping %s (%zu in all)", what, skipped->count);
}

void edge_reader_stop(struct edge_reader *reader)
{
	if (reader->open)
		table_close(&reader->table);
	note_skipped(&reader->loops, "a loop, a row that joins a vertex to itself");
	note_skipped(&reader->instants, "a row that ends when it starts");
	note_skipped(&reader->unweighted, "a row whose weight is missing");
	free(reader->start_text.at);
	free(reader->u_text.at);
	if (reader->request->options.saw_date)
		overview_set_dates();
}

void edge_reader_describe(struct edge_reader *reader)
{
	const struct request *request = reader->request;
	const size_t names = names_count(&reader->names);
	names_free(&reader->names);
	overview_describe(request->files_are_frames ? "frames" : "times", "%s among %s%s",
			  request->window.text ? COUNTED(reader->pairs, "contact", "contacts")
			  : request->frames    ? COUNTED(reader->pairs, "edge", "edges")
					       : COUNTED(reader->pairs, "interval", "intervals"),
			  names > MOST_COUNTED_NAMES ? "over " : "",
			  COUNTED(MIN(names, (size_t)MOST_COUNTED_NAMES), "name", "names"));
}

static void tell_frame(struct edge_reader *reader)
{
	const struct request *request = reader->request;
	while (reader->late && reader->next_file + 1 < request->files.count &&
	       piece_skips_frame(&request->piece, request->first_frame + reader->next_file))
		reader->next_file++;
	reader->frame_told = true;
	reader->row =
		(struct edge_row){.start = frame_time(&reader->start_text, request->first_frame + reader->next_file)};
	overview_add_time(&reader->row.start, 1);
}

bool edge_reader_next(struct edge_reader *reader)
{
	while (!reader->open || !table_next(&reader->table)) {
		if (reader->open)
			table_close(&reader->table);
		reader->open = false;
		if (reader->next_file == request_file_count(reader->request)) {
			if (reader->any_heartbeat && !reader->any_columns)
				fail_at(reader->table.place,
					"no input: every row has a time alone, and none has an edge");
			edge_reader_stop(reader);
			return false;
		}
		if (reader->request->files_are_frames && !reader->frame_told) {
			tell_frame(reader);
			return true;
		}
		open_next_file(reader);
	}
	read_row(reader);
	return true;
}

static bool pass_times(void *context)
{
	struct request request = *(const struct request *)context;
	struct edge_reader reader = {.request = &request};
	struct kept_time latest = {0};
	bool ordered = true;
	while (ordered && !request.files_are_frames && reader.next_file < request.files.count) {
		open_next_file(&reader);
		ordered = table_is_in_order(&reader.table, reader.start, &latest);
		table_close(&reader.table);
	}
	table_options_free(&request.options);
	free(latest.text.at);
	return ordered;
}

bool edge_files_are_in_order(struct request *request)
{
	return files_are_in_order(request->files, pass_times, request);
}
