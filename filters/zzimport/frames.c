/* One complex for each frame, as lines `TIME V0 V1 ...` of its maximal simplices. */
#include "common/base/sort.h"
#include "common/time/timeline.h"
#include "filters/zzimport/imports.h"
#include "filters/zzimport/moves.h"

/* Takes the next row's time, and leaves its vertices. False at the end of the input. */
static bool next_row(struct lines *lines, struct decimal *time, struct span *rest)
{
	while (lines_next(lines, rest)) {
		stream_refuse_header(*rest, lines->place, "a list of frames");
		if (rest->length && *rest->at != '#') {
			*time = time_parse(take_field(rest), lines->place);
			return true;
		}
	}
	return false;
}

static void take_simplex(struct simplex_table *table, struct span rest, struct place place, struct simplex *simplex)
{
	for (simplex->size = 0; rest.length;)
		simplex_table_take_vertex(table, simplex, take_field(&rest), place);
}

/* This and sort_rows start from the first row, whose time has been taken. */
static void stream_rows(struct moves *moves, struct lines *lines, struct decimal time, struct span rest)
{
	struct simplex simplex;
	do {
		if (!moves_advance(moves, &time))
			fail_at(lines->place,
				"time runs back, from %s to %s, and --stream needs rows in time order: pass them "
				"through LC_ALL=C sort -s -g -k1,1",
				SHOWN(decimal_text(&moves->now.time)), SHOWN(decimal_text(&time)));
		take_simplex(&moves->table, rest, lines->place, &simplex);
		moves_add(moves, &simplex);
	} while (next_row(lines, &time, &rest));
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
	lines_open(&lines, path, LINES_COMMAS, ROW_LIMIT);
	if (!next_row(&lines, &time, &rest))
		fail_at(lines.place, "no input: there are no frames");
	moves_start(&moves, options);
	(options->chapters.stream ? stream_rows : sort_rows)(&moves, &lines, time, rest);
	lines_close(&lines);
	return moves_finish(&moves);
}
