#include "filters/zzgraph/streamed.h"

#include "common/text/label.h"
#include "filters/zzgraph/degrees.h"
#include "filters/zzgraph/edge_table.h"
#include "filters/zzgraph/live_edges.h"
#include "filters/zzgraph/network.h"

#include <unistd.h>

/* The move to a time is written once a row with a later time shows that all its rows have come. */
struct streamed {
	const struct request *request;
	struct flag_zigzag flag;
	bool announces; /* each time, so that a chapter of --every can close before the move to it */

	struct name_pool names;
	Indices degrees; /* for each number of the pool; NONE while it is unused */
	Indices idle;	 /* vertices that may have no edge after the next move */
	struct live_edges live;

	struct decimal now; /* without text before the first row */
	Text now_text, frame_text;
	uint64_t frames;	  /* a frame's rows end at the next one's index, as its time is not known yet */
	WeightedEdges candidates; /* the rows of this time, for --knn */
	Edges waiting;		  /* the rows of this time, whose end depends on how the time is written */
	Edges coming, going;
	Indices sorted;
	struct arena texts;
};

static Vertex add_vertex(struct streamed *streamed, struct span name)
{
	const Vertex vertex = pool_add(&streamed->names, name);
	if (vertex == streamed->degrees.count)
		PUSH(streamed->degrees, NONE);
	if (streamed->degrees.at[vertex] == NONE) {
		streamed->degrees.at[vertex] = 0;
		PUSH(streamed->idle, vertex);
	}
	return vertex;
}

static void forget_idle_vertices(struct streamed *streamed)
{
	for (size_t i = 0; i < streamed->idle.count; i++) {
		const Vertex vertex = streamed->idle.at[i];
		if (streamed->degrees.at[vertex])
			continue;
		streamed->degrees.at[vertex] = NONE;
		pool_remove(&streamed->names, vertex);
	}
	streamed->idle.count = 0;
}

struct named_edges {
	const struct name_pool *names;
	const struct edge *edges;
};

static int by_names(const void *context, uint32_t a, uint32_t b)
{
	const struct named_edges *list = context;
	const struct edge left = list->edges[a], right = list->edges[b];
	return left.u != right.u ? pool_compare(list->names, left.u, right.u)
				 : pool_compare(list->names, left.v, right.v);
}

/* Moves the edges into the change, in the order of their ends' names. */
static void change_edges(struct streamed *streamed, Edges *edges, bool go)
{
	RESIZE(streamed->sorted, edges->count);
	for (uint32_t i = 0; i < edges->count; i++) {
		streamed->sorted.at[i] = i;
		if (pool_compare(&streamed->names, edges->at[i].u, edges->at[i].v) > 0)
			SWAP(Vertex, edges->at[i].u, edges->at[i].v);
	}
	if (edges->count > 1)
		sort_indices(streamed->sorted.at, edges->count, by_names,
			     &(struct named_edges){&streamed->names, edges->at});
	for (size_t i = 0; i < edges->count; i++)
		change_edge(&streamed->flag.change, edges->at[streamed->sorted.at[i]], go, streamed->degrees.at);
	edges->count = 0;
}

/* Of the ways in which one time is written, the shortest is kept. */
static void keep_shorter_text(struct streamed *streamed, const struct decimal *time)
{
	if (vertex_compare(decimal_text(time), decimal_text(&streamed->now)) < 0)
		streamed->now = decimal_copy(&streamed->now_text, time);
}

/* Writes the move to the present time, with the rows that end at `due`. */
static void move(struct streamed *streamed, const struct decimal *due)
{
	const struct request *request = streamed->request;
	const Indices *gone = &streamed->flag.change.gone;
	for (const struct decimal *end; (end = live_first_end(&streamed->live)) && !decimal_compare(end, due);) {
		if (!request->frames && !request->window.text)
			keep_shorter_text(streamed, end);
		live_pass_end(&streamed->live, &streamed->going);
	}
	change_edges(streamed, &streamed->coming, false);
	change_edges(streamed, &streamed->going, true);
	for (size_t i = 0; i < gone->count; i++)
		PUSH(streamed->idle, gone->at[i]);
	flag_move(&streamed->flag, &streamed->now);
	forget_idle_vertices(streamed);
}

static void add_edge(struct streamed *streamed, struct edge edge, uint32_t end)
{
	if (live_add_row(&streamed->live, edge, end))
		APPEND(streamed->coming, edge);
}

static void add_waiting_edges(struct streamed *streamed, struct decimal end)
{
	const uint32_t number = live_end_at(&streamed->live, &end);
	if (streamed->candidates.count)
		choose_best_edges(&streamed->request->choice, &streamed->candidates,
				  (struct vertex_order){pool_compare, &streamed->names}, &streamed->waiting);
	for (size_t i = 0; i < streamed->waiting.count; i++)
		add_edge(streamed, streamed->waiting.at[i], number);
	streamed->candidates.count = streamed->waiting.count = 0;
}

/* Writes the moves from the present time up to `next`, or to the last end if that is NULL. */
static void write_until(struct streamed *streamed, const struct decimal *next)
{
	const struct request *request = streamed->request;
	if (request->frames) {
		const struct decimal due = decimal_of((int64_t)streamed->frames++);
		add_waiting_edges(streamed, frame_time(&streamed->frame_text, streamed->frames));
		move(streamed, &due);
		return;
	}
	if (request->window.text) {
		arena_clear(&streamed->texts);
		add_waiting_edges(streamed, end_of_window(&streamed->texts, &streamed->now, &request->window));
	}
	for (;;) {
		move(streamed, &streamed->now);
		const struct decimal *end = live_first_end(&streamed->live);
		if (!end || (next && decimal_compare(end, next) >= 0))
			return;
		streamed->now = decimal_copy(&streamed->now_text, end);
	}
}

static void advance(struct streamed *streamed, const struct edge_reader *reader)
{
	const struct decimal *time = &reader->row.start;
	const int order = streamed->now.text ? decimal_compare(time, &streamed->now) : 1;
	if (order < 0)
		table_refuse_order(&reader->table, reader->start);
	if (!order) {
		keep_shorter_text(streamed, time);
		return;
	}
	if (streamed->now.text)
		write_until(streamed, time);
	streamed->now = decimal_copy(&streamed->now_text, time);
	if (streamed->announces)
		flag_announce(&streamed->flag, time);
}

static void add_row(struct streamed *streamed, const struct edge_row *row)
{
	const struct request *request = streamed->request;
	const uint32_t end = row->end.text ? live_end_at(&streamed->live, &row->end) : NEVER;
	if (!row->is_edge)
		return;
	const Vertex u = add_vertex(streamed, row->u), v = add_vertex(streamed, row->v);
	const struct edge edge = edge_between(u, v);
	if (request->choice.knn)
		APPEND(streamed->candidates, (struct weighted_edge){edge, row->weight});
	else if (request->frames || request->window.text)
		APPEND(streamed->waiting, edge);
	else
		add_edge(streamed, edge, end);
}

/* Under --keep-vertices the first move needs every name, so the files are read once for those. */
static void read_all_names(struct streamed *streamed, struct request *request)
{
	struct request first_pass = *request;
	struct edge_reader reader = {.request = &first_pass};
	for (size_t i = 0; i < request_file_count(request); i++) {
		const char *path = request->files.at[i];
		const bool missing = path && strcmp(path, "-") != 0 && access(path, F_OK) != 0; /* the reader says so */
		if (!missing && regular_file_size(path) < 0)
			fail_usage(
				"--keep-vertices with --stream reads its input twice, so it needs files, not a pipe");
	}
	const bool quiet = report_set_quiet(true);
	while (edge_reader_next(&reader))
		if (reader.row.u.length) {
			add_vertex(streamed, reader.row.u);
			add_vertex(streamed, reader.row.v);
		}
	report_set_quiet(quiet);
}

static void keep_all_vertices(struct streamed *streamed)
{
	uint32_t *order = sorted_order(streamed->degrees.count, pool_compare, &streamed->names);
	for (size_t i = 0; i < streamed->degrees.count; i++) {
		streamed->degrees.at[i] = 1;
		PUSH(streamed->flag.change.born, order[i]);
	}
	free(order);
}

static void streamed_free(struct streamed *streamed)
{
	pool_free(&streamed->names);
	free(streamed->degrees.at);
	free(streamed->idle.at);
	live_free(&streamed->live);
	free(streamed->now_text.at);
	free(streamed->frame_text.at);
	free(streamed->candidates.at);
	free(streamed->waiting.at);
	free(streamed->coming.at);
	free(streamed->going.at);
	free(streamed->sorted.at);
	arena_free(&streamed->texts);
}

int write_streamed(struct request *request, struct transition *transition, struct flag_settings settings)
{
	struct streamed streamed = {.request = request, .announces = settings.chapters.every.text};
	struct edge_reader reader = {.request = request};
	if (request->keep_vertices)
		read_all_names(&streamed, request);
	settings.names.pool = &streamed.names;
	settings.order = (struct vertex_order){pool_compare, &streamed.names};
	flag_open(&streamed.flag, transition, &settings);
	keep_all_vertices(&streamed);

	while (edge_reader_next(&reader)) {
		advance(&streamed, &reader);
		add_row(&streamed, &reader.row);
	}
	write_until(&streamed, NULL);
	streamed_free(&streamed);
	return flag_finish(&streamed.flag);
}
