/* One complex for each frame, as lines `TIME V0 V1 ...` of its maximal simplices. */
#include "common/base/sort.h"
#include "common/frames/overview.h"
#include "common/time/order_probe.h"
#include "common/time/timeline.h"
#include "common/time/units.h"
#include "filters/zzimport/imports.h"
#include "filters/zzimport/moves.h"
#include "formats/content/expect.h"

/* Takes the next row's time, and leaves its vertices. False at the end of the input. */
static bool next_row(struct lines *lines, struct decimal *time, struct span *rest)
{
	if (!lines_next_data(lines, rest))
		return false;
	*time = time_parse(take_field(rest), lines->place);
	overview_add_time(time, 1);
	return true;
}

static void take_simplex(struct simplex_table *table, struct span rest, struct place place, struct simplex *simplex)
{
	for (simplex->size = 0; rest.length;)
		simplex_table_take_vertex(table, simplex, take_field(&rest), place);
}

static void check_order(struct late_rows *order, const struct decimal *time, struct place place)
{
	if (!late_admit(order, time))
		fail_at(place,
			"time runs back, from %s to %s, and --stream needs rows in time order: pass them through "
			"LC_ALL=C sort -s -g -k1,1",
			SHOWN(decimal_text(&order->latest.time)), SHOWN(decimal_text(time)));
}

static void add_row(struct moves *moves, const struct decimal *time, struct span rest, struct place place)
{
	struct simplex simplex;
	moves_advance(moves, time);
	if (zigzag_is_over(&moves->writer))
		return;
	take_simplex(&moves->table, rest, place, &simplex);
	moves_add(moves, &simplex);
}

/* Of the rows whose cells are gone by the start of a piece, or replaced, it adds only those of the last time. A time
 * alone starts no window, and so replaces nothing. Returns whether a row is left. */
static bool skip_rows(struct moves *moves, struct lines *lines, struct late_rows *order, struct decimal *time,
		      struct span *rest)
{
	const struct import_options *options = &moves->options;
	const struct decimal start =
		options->window.text ? decimal_add(&option_arena, &options->chapters.piece.start, -1, &options->window)
				     : options->chapters.piece.start;
	struct strings kept = {0};
	Words places = {0};
	bool more = true;
	for (; more && decimal_compare(time, &start) <= 0; more = next_row(lines, time, rest)) {
		if (time_order(time, &order->latest) && (rest->length || !options->window.text))
			kept.text.count = kept.ends.count = places.count = 0;
		check_order(order, time, lines->place);
		put_span(&kept.text, span_between(time->text, rest->at + rest->length));
		strings_end(&kept);
		PUSH(places, lines->place.line);
	}
	for (size_t i = 0; i < places.count; i++) {
		struct span row = strings_at(&kept, i);
		const struct decimal then = time_parse(take_field(&row), lines->place);
		add_row(moves, &then, row, (struct place){lines->place.file, (size_t)places.at[i]});
	}
	strings_free(&kept);
	free(places.at);
	return more;
}

static bool find_first_field(void *context, struct span line, struct decimal *time)
{
	struct span field = {(line = span_trim(line)).at, 0};
	(void)context;
	while (field.length < line.length && line.at[field.length] != ',' && !is_space(line.at[field.length]))
		field.length++;
	return decimal_parse(field, time);
}

/* This and sort_rows start from the first row, whose time has been taken. */
static void stream_rows(struct moves *moves, struct lines *lines, struct decimal time, struct span rest)
{
	struct late_rows order = {0};
	bool more = !moves->options.chapters.piece.start.text || skip_rows(moves, lines, &order, &time, &rest);
	for (; more; more = next_row(lines, &time, &rest)) {
		check_order(&order, &time, lines->place);
		if (zigzag_is_over(&moves->writer))
			continue;
		add_row(moves, &time, rest, lines->place);
		if (zigzag_is_over(&moves->writer) &&
		    looks_in_order(&(struct order_probe){.find_time = find_first_field}, &lines->source, NULL))
			break;
	}
	late_free(&order);
}

struct held_row {
	size_t start; /* of its vertices */
	uint32_t time, size;
};

static uint64_t by_time(const void *item)
{
	const struct held_row *row = item;
	return row->time;
}

static void sort_rows(struct moves *moves, struct lines *lines, struct decimal time, struct span rest)
{
	ARRAY(struct held_row) rows = {0};
	Indices vertices = {0};
	struct timeline timeline = {0};
	struct simplex simplex;
	do {
		take_simplex(&moves->table, rest, lines->place, &simplex);
		APPEND(rows, (struct held_row){vertices.count, timeline_add(&timeline, time), (uint32_t)simplex.size});
		RESERVE(vertices, simplex.size);
		memcpy(vertices.at + vertices.count, simplex.vertices, simplex.size * sizeof(Vertex));
		vertices.count += simplex.size;
	} while (next_row(lines, &time, &rest));
	uint32_t *ranks = timeline_sort(&timeline);
	for (size_t i = 0; i < rows.count; i++)
		rows.at[i].time = ranks[rows.at[i].time];
	free(ranks);
	SORT(rows, by_time);
	for (size_t i = 0; i < rows.count; i++) {
		moves_advance(moves, &timeline.times.at[rows.at[i].time]);
		simplex.size = rows.at[i].size;
		memcpy(simplex.vertices, vertices.at + rows.at[i].start, simplex.size * sizeof(Vertex));
		moves_add(moves, &simplex);
	}
	timeline_free(&timeline);
	free(vertices.at);
	free(rows.at);
}

int import_frames(const char *path, const struct import_options *options)
{
	struct moves moves = {0};
	struct lines lines;
	struct decimal time;
	struct span rest;
	lines_open_expecting(&lines, path, "a list of frames", FORMAT(TABLE), LINES_COMMAS, ROW_LIMIT);
	if (!next_row(&lines, &time, &rest))
		fail_at(lines.place, "no input: there are no frames");
	units_doubt_time(&time, lines.place);
	moves_start(&moves, options);
	(options->chapters.stream ? stream_rows : sort_rows)(&moves, &lines, time, rest);
	overview_describe("times", "%s of simplices", COUNTED(overview_count(), "row", "rows"));
	lines_close(&lines);
	return moves_finish(&moves);
}
