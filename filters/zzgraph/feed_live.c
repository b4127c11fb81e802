#include "filters/zzgraph/edge_table.h"
#include "filters/zzgraph/feeds.h"
#include "filters/zzgraph/history.h"
#include "formats/table/order.h"
#include "formats/table/skip.h"

struct feed {
	struct history history;
	struct late_rows late;
	bool announces; /* each time, so that a chapter of --every can close before the move to it */
	struct arena texts;
};

/* A row that waits under --late is held as itself, and the texts that it points to. */
enum { PIECE_ROW, PIECE_END, PIECE_U, PIECE_V, PIECES };

/* Under --keep-vertices the first move needs every name, so the files are read once for those. */
static void read_all_names(struct history *history, struct request *request)
{
	struct request first_pass = *request;
	struct edge_reader reader = {.request = &first_pass};
	for (size_t i = 0; i < request_file_count(request); i++)
		if (file_kind_of(request->files.at[i]) == FILE_PIPE)
			fail_usage(
				"--keep-vertices with --stream reads its input twice, so it needs files, not a pipe");
	const bool quiet = report_set_quiet(true);
	while (edge_reader_next(&reader))
		if (reader.row.u.length) {
			history_vertex(history, reader.row.u);
			history_vertex(history, reader.row.v);
		}
	report_set_quiet(quiet);
	names_free(&reader.names);
	table_options_free(&first_pass.options);
}

/* Only the times of such a row matter, for the midpoint after them. */
static bool has_ended_before(const struct piece_span *piece, const struct edge_row *row)
{
	return row->end.text && piece_side(piece, &row->end) == BEFORE_PIECE;
}

static void pass_row(struct feed *feed, const struct edge_row *row)
{
	struct history *history = &feed->history;
	struct weighted_edge edge = {.weight = row->weight};
	const bool is_edge = row->is_edge && !has_ended_before(&history->request->piece, row);
	if (history_advance(history, &row->start) && !flag_ends_before(&history->flag, &row->start) &&
	    (feed->announces || row->is_heartbeat))
		flag_announce(&history->flag, &row->start);
	if (row->is_heartbeat)
		return;
	if (is_edge) {
		const Vertex u = history_vertex(history, row->u), v = history_vertex(history, row->v);
		edge.edge = edge_between(u, v);
	}
	history_add(history, is_edge ? &edge : NULL, row->end.text ? ends_find(&history->live.ends, &row->end) : NEVER);
}

static void pass_due_rows(struct feed *feed, bool ended)
{
	struct span pieces[PIECES];
	for (struct decimal time; late_take(&feed->late, ended, &time, pieces, PIECES);) {
		struct edge_row row;
		memcpy(&row, pieces[PIECE_ROW].at, sizeof row);
		row.start = time;
		row.end.text = pieces[PIECE_END].length ? pieces[PIECE_END].at : NULL;
		row.u = pieces[PIECE_U];
		row.v = pieces[PIECE_V];
		pass_row(feed, &row);
	}
}

/* Writes the moves that no late row can change. Only a heartbeat also announces how far that is, so that without them
 * the output is that of the sorted rows, byte for byte. */
static void pass_settled_time(struct feed *feed, bool heartbeat)
{
	struct history *history = &feed->history;
	arena_clear(&feed->texts);
	const struct decimal settled = decimal_add(&feed->texts, &feed->late.latest.time, -1, &feed->late.allowed);
	history_pass(history, &settled);
	if (heartbeat && history->now.set && !history->open)
		flag_announce(&history->flag, &settled);
}

static void take_row(struct feed *feed, const struct edge_reader *reader)
{
	const struct edge_row *row = &reader->row;
	const bool holds = feed->late.allowed.text, latest = holds && time_order(&row->start, &feed->late.latest) > 0;
	table_check_order(&reader->table, reader->start, &row->start, &feed->late);
	if (!holds) {
		pass_row(feed, row);
		return;
	}
	const struct span pieces[PIECES] = {{(const char *)row, sizeof *row}, decimal_text(&row->end), row->u, row->v};
	late_hold(&feed->late, &row->start, pieces, PIECES);
	pass_due_rows(feed, false);
	if (latest || row->is_heartbeat)
		pass_settled_time(feed, row->is_heartbeat);
}

/* Reads on only if the rows seem to be out of order, which is then refused. */
static void stop_reading(struct feed *feed, struct edge_reader *reader)
{
	if (!reader->start || table_may_stop(&reader->table, reader->start)) {
		edge_reader_stop(reader);
		return;
	}
	while (edge_reader_next(reader))
		table_check_order(&reader->table, reader->start, &reader->row.start, &feed->late);
}

int feed_live(struct request *request, struct transition *transition, struct flag_settings settings)
{
	struct feed feed = {.history.request = request,
			    .late.allowed = request->options.late,
			    .announces = settings.chapters.every.text};
	struct edge_reader reader = {.request = request, .late = &feed.late};
	if (request->keep_vertices)
		read_all_names(&feed.history, request);
	history_open(&feed.history, transition, settings);
	while (!zigzag_is_over(&feed.history.flag.writer) && edge_reader_next(&reader))
		take_row(&feed, &reader);
	if (zigzag_is_over(&feed.history.flag.writer))
		stop_reading(&feed, &reader);
	edge_reader_describe(&reader);
	pass_due_rows(&feed, true);
	late_free(&feed.late);
	arena_free(&feed.texts);
	return history_finish(&feed.history);
}
