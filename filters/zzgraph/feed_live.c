#include "filters/zzgraph/edge_table.h"
#include "filters/zzgraph/feeds.h"
#include "filters/zzgraph/history.h"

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
}

static void pass_row(struct history *history, const struct edge_row *row, bool announces)
{
	if (history_advance(history, &row->start) && announces)
		flag_announce(&history->flag, &row->start);
	const uint32_t end = row->end.text ? ends_find(&history->live.ends, &row->end) : NEVER;
	if (!row->is_edge)
		return;
	const Vertex u = history_vertex(history, row->u), v = history_vertex(history, row->v);
	history_add(history, &(struct weighted_edge){edge_between(u, v), row->weight}, end);
}

int feed_live(struct request *request, struct transition *transition, struct flag_settings settings)
{
	struct history history = {.request = request};
	struct edge_reader reader = {.request = request};
	if (request->keep_vertices)
		read_all_names(&history, request);
	history_open(&history, transition, settings);
	while (edge_reader_next(&reader)) {
		if (time_order(&reader.row.start, &history.now) < 0)
			table_refuse_order(&reader.table, reader.start);
		pass_row(&history, &reader.row, settings.chapters.every.text);
	}
	return history_finish(&history);
}
