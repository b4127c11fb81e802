#include "common/time/timeline.h"
#include "filters/zzgraph/edge_table.h"
#include "filters/zzgraph/feeds.h"
#include "filters/zzgraph/history.h"

enum { TIMES_AHEAD = 8 }; /* the texts of sorted times lie anywhere, so each is asked for early */

struct held_rows {
	struct names names;
	struct timeline timeline; /* of all rows, also those that are left out */
	ARRAY(struct held_row {
		struct edge edge; /* NONE twice for rows that are left out, whose window still ends at a time */
		uint32_t start;	  /* an index of the timeline */
		union {
			uint32_t end;	 /* another, or NEVER */
			uint32_t weight; /* under --knn, which has no intervals: an index of the weights */
		};
	}) rows;
	Reals weights;
};

static void hold_row(struct held_rows *held, const struct request *request, const struct edge_row *row)
{
	struct held_row kept = {.edge = {NONE, NONE}, .start = timeline_add(&held->timeline, row->start)};
	kept.end = row->end.text ? timeline_add(&held->timeline, row->end) : NEVER;
	if (row->is_edge || (row->u.length && request->keep_vertices)) {
		const Vertex u = names_add(&held->names, row->u), v = names_add(&held->names, row->v);
		kept.edge = row->is_edge ? (struct edge){u, v} : kept.edge;
	}
	const bool new_time = !held->rows.count || held->rows.at[held->rows.count - 1].start != kept.start;
	if (!row->is_edge && !(request->window.text && !row->is_heartbeat && new_time))
		return;
	if (request->choice.knn) {
		kept.weight = narrow_index(held->weights.count, "rows");
		PUSH(held->weights, row->weight);
	}
	APPEND(held->rows, kept);
}

static uint64_t by_start(const void *item)
{
	const struct held_row *row = item;
	return row->start;
}

/* Numbers the vertices and the times in their order, and sorts the rows. */
static void sort_rows(struct held_rows *held)
{
	uint32_t *vertices = names_sort(&held->names), *times = timeline_sort(&held->timeline);
	for (size_t i = 0; i < held->rows.count; i++) {
		struct held_row *row = &held->rows.at[i];
		if (row->edge.u != NONE)
			row->edge = edge_between(vertices[row->edge.u], vertices[row->edge.v]);
		row->start = times[row->start];
		if (!held->weights.count && row->end != NEVER)
			row->end = times[row->end];
	}
	free(vertices);
	free(times);
	SORT(held->rows, by_start);
}

static void pass_row(const struct held_rows *held, const struct held_row *row, struct history *history)
{
	const bool weighted = held->weights.count;
	const struct weighted_edge edge = {row->edge, weighted ? held->weights.at[row->weight] : 0};
	history_add(history, row->edge.u == NONE ? NULL : &edge, weighted ? NEVER : row->end);
}

/* The first row of the last time whose rows are gone or replaced by the start of a piece. An interval may last from any
 * time, so those are all needed. */
static size_t first_needed_row(const struct held_rows *held, const struct request *request)
{
	struct arena texts = {0};
	const struct held_row *rows = held->rows.at;
	size_t first = 0;
	if (!request->piece.start.text || (!request->frames && !request->window.text))
		return 0;
	const struct decimal start = request->frames ? request->piece.start
						     : decimal_add(&texts, &request->piece.start, -1, &request->window);
	for (size_t i = 1;
	     i < held->rows.count && decimal_compare(&held->timeline.times.at[rows[i].start], &start) <= 0; i++)
		if (rows[i].start != rows[first].start)
			first = i;
	arena_free(&texts);
	return first;
}

int feed_sorted(struct request *request, struct transition *transition, struct flag_settings settings)
{
	struct edge_reader reader = {.request = request};
	struct held_rows held = {0};
	while (edge_reader_next(&reader))
		hold_row(&held, request, &reader.row);
	edge_reader_describe(&reader);
	sort_rows(&held);

	struct history history = {.request = request, .fixed = &held.names.strings};
	const bool intervals = !request->frames && !request->window.text;
	if (intervals)
		ends_adopt(&history.live.ends, &held.timeline);
	history_open(&history, transition, settings);
	for (size_t i = first_needed_row(&held, request), time = i ? held.rows.at[i].start : 0;
	     time < held.timeline.times.count && !zigzag_is_over(&history.flag.writer); time++) {
		if (time + TIMES_AHEAD < held.timeline.times.count)
			PREFETCH(held.timeline.times.at[time + TIMES_AHEAD].text);
		history_advance(&history, &held.timeline.times.at[time]);
		for (; i < held.rows.count && held.rows.at[i].start == time; i++)
			pass_row(&held, &held.rows.at[i], &history);
	}
	free(held.rows.at);
	free(held.weights.at);
	if (!intervals)
		timeline_free(&held.timeline);
	const int status = history_finish(&history);
	names_free(&held.names);
	return status;
}
