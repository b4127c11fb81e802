#include "filters/zzgraph/history.h"

#include "common/base/invariant.h"
#include "common/text/label.h"
#include "filters/zzgraph/edge_table.h"

Vertex history_vertex(struct history *history, struct span name)
{
	const Vertex vertex = pool_add(&history->pool, name);
	if (vertex == history->degrees.count)
		PUSH(history->degrees, NONE);
	if (history->degrees.at[vertex] == NONE) {
		history->degrees.at[vertex] = 0;
		PUSH(history->idle, vertex);
	}
	return vertex;
}

static void forget_idle_vertices(struct history *history)
{
	for (size_t i = 0; i < history->idle.count; i++) {
		const Vertex vertex = history->idle.at[i];
		if (history->degrees.at[vertex])
			continue;
		history->degrees.at[vertex] = NONE;
		pool_remove(&history->pool, vertex);
	}
	history->idle.count = 0;
}

/* A vertex that is kept has one degree more than it has edges, so it never goes. */
static void keep_all_vertices(struct history *history)
{
	const size_t count = history->degrees.count;
	uint32_t *order = history->fixed ? NULL : sorted_order(count, pool_compare, &history->pool);
	for (Vertex i = 0; i < count; i++) {
		history->degrees.at[i] = 1;
		PUSH(history->flag.change.born, order ? order[i] : i);
	}
	free(order);
}

void history_open(struct history *history, struct transition *transition, struct flag_settings settings)
{
	settings.names = (struct vertex_names){history->fixed, history->fixed ? NULL : &history->pool};
	if (!history->fixed)
		settings.order = (struct vertex_order){pool_compare, &history->pool};
	while (history->fixed && history->degrees.count < history->fixed->ends.count)
		PUSH(history->degrees, 0);
	flag_open(&history->flag, transition, &settings);
	if (history->request->keep_vertices)
		keep_all_vertices(history);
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

/* Appends the edges to `sorted` in the order of their ends' names, which fixed names have as numbers too. */
static void sort_edges(struct history *history, Edges *edges, Edges *sorted)
{
	if (history->fixed) {
		SORT(*edges, edge_key);
		SWAP(Edges, *edges, *sorted);
		return;
	}
	RESIZE(history->sorted, edges->count);
	for (uint32_t i = 0; i < edges->count; i++) {
		history->sorted.at[i] = i;
		if (pool_compare(&history->pool, edges->at[i].u, edges->at[i].v) > 0)
			SWAP(Vertex, edges->at[i].u, edges->at[i].v);
	}
	if (edges->count > 1)
		sort_indices(history->sorted.at, edges->count, by_names,
			     &(struct named_edges){&history->pool, edges->at});
	for (size_t i = 0; i < edges->count; i++)
		APPEND(*sorted, edges->at[history->sorted.at[i]]);
	edges->count = 0;
}

/* Moves the edges into the change, with each end whose degree leaves or reaches 0. Those that come must be moved before
 * those that go, so that a vertex that only changes partners stays. */
static void change_edges(struct history *history, Edges *edges, bool go)
{
	struct change *change = &history->flag.change;
	Edges *sorted = go ? &change->removed : &change->added;
	uint32_t *degrees = history->degrees.at;
	INVARIANT(!sorted->count);
	sort_edges(history, edges, sorted);
	for (size_t i = 0; i < sorted->count; i++) {
		const Vertex ends[] = {sorted->at[i].u, sorted->at[i].v};
		for (size_t j = 0; j < 2; j++)
			if (go ? !--degrees[ends[j]] : !degrees[ends[j]]++)
				PUSH(*(go ? &change->gone : &change->born), ends[j]);
	}
}

/* Of the ways in which one time is written, the shortest is kept. */
static void keep_shorter_text(struct history *history, const struct decimal *time)
{
	if (vertex_compare(decimal_text(time), decimal_text(&history->now.time)) < 0)
		time_keep(&history->now, time);
}

/* Writes the move to the present time, with the rows that end at `due`. */
static void move(struct history *history, const struct decimal *due)
{
	const struct request *request = history->request;
	const Indices *gone = &history->flag.change.gone;
	for (const struct decimal *end; (end = ends_first(&history->live.ends)) && !decimal_compare(end, due);) {
		if (!request->frames && !request->window.text)
			keep_shorter_text(history, end);
		live_pass_end(&history->live, &history->going);
	}
	change_edges(history, &history->coming, false);
	change_edges(history, &history->going, true);
	for (size_t i = 0; !history->fixed && i < gone->count; i++)
		PUSH(history->idle, gone->at[i]);
	flag_move(&history->flag, &history->now.time);
	forget_idle_vertices(history);
}

static void add_edge(struct history *history, struct edge edge, uint32_t end)
{
	if (live_add_row(&history->live, edge, end))
		APPEND(history->coming, edge);
}

static void add_waiting_edges(struct history *history, struct decimal end)
{
	const uint32_t number = ends_append(&history->live.ends, &end);
	if (history->candidates.count)
		choose_best_edges(&history->request->choice, &history->candidates, history->flag.graph.order,
				  &history->waiting);
	for (size_t i = 0; i < history->waiting.count; i++)
		add_edge(history, history->waiting.at[i], number);
	history->candidates.count = history->waiting.count = 0;
}

static struct decimal end_of_window(struct history *history)
{
	static const struct decimal ones[] = {{.units = 1}, {.units = 1}};
	const struct decimal terms[] = {history->now.time, history->request->window};
	struct decimal end;
	arena_clear(&history->texts);
	if (!decimal_combine(&history->texts, 2, terms, ones, &end))
		fail("the window after time %s has too many digits", SHOWN(decimal_text(&history->now.time)));
	return end;
}

static void close_present(struct history *history)
{
	const struct request *request = history->request;
	const struct decimal frame = decimal_of((int64_t)history->frames);
	if (request->frames)
		add_waiting_edges(history, frame_time(&history->frame_text, ++history->frames));
	else if (request->window.text && history->has_rows)
		add_waiting_edges(history, end_of_window(history));
	move(history, request->frames ? &frame : &history->now.time);
	history->open = history->has_rows = false;
}

/* Whether the move to an end comes before `time`, or at all if that is NULL. The last move gives the last time of the
 * data, which the end of an interval may be, but not that of a window with no edge. */
static bool is_due(const struct history *history, const struct decimal *end, const struct decimal *time)
{
	if (!end || history->request->frames)
		return false;
	return time ? decimal_compare(end, time) < 0 : !history->request->window.text || history->live.table.count;
}

void history_pass(struct history *history, const struct decimal *time)
{
	if (time && time_order(time, &history->now) <= 0)
		return;
	if (history->open)
		close_present(history);
	for (const struct decimal *end; is_due(history, end = ends_first(&history->live.ends), time);) {
		time_keep(&history->now, end);
		move(history, &history->now.time);
	}
}

bool history_advance(struct history *history, const struct decimal *time)
{
	const int order = time_order(time, &history->now);
	INVARIANT(order > 0 || (!order && history->open));
	if (!order) {
		keep_shorter_text(history, time);
		return false;
	}
	history_pass(history, time);
	time_keep(&history->now, time);
	history->open = true;
	return true;
}

void history_add(struct history *history, const struct weighted_edge *edge, uint32_t end)
{
	const struct request *request = history->request;
	history->has_rows = true;
	if (!edge)
		return;
	if (request->choice.knn)
		APPEND(history->candidates, *edge);
	else if (request->frames || request->window.text)
		APPEND(history->waiting, edge->edge);
	else
		add_edge(history, edge->edge, end);
}

int history_finish(struct history *history)
{
	history_pass(history, NULL);
	pool_free(&history->pool);
	free(history->degrees.at);
	free(history->idle.at);
	live_free(&history->live);
	free(history->now.text.at);
	free(history->candidates.at);
	free(history->waiting.at);
	free(history->coming.at);
	free(history->going.at);
	free(history->sorted.at);
	free(history->frame_text.at);
	arena_free(&history->texts);
	return flag_finish(&history->flag);
}
