#include "common/frames/overview.h"
#include "filters/zzgraph/edge_table.h"
#include "filters/zzgraph/feeds.h"
#include "formats/table/order.h"

/* A contact, as one of its ends has it. */
typedef ARRAY(struct meeting {
	double time;
	Vertex vertex, partner;
}) Meetings;

static int by_vertex_and_time(const void *context, uint32_t a, uint32_t b)
{
	const struct meeting *left = (const struct meeting *)context + a, *right = (const struct meeting *)context + b;
	return left->vertex != right->vertex ? ORDER(left->vertex, right->vertex)
	       : left->time != right->time   ? ORDER(left->time, right->time)
					     : ORDER(left->partner, right->partner);
}

/* A ring needs each of its vertices to have two partners within a window. So the range goes from the usual time between
 * a vertex's partners to one that is seldom passed. */
static void suggest_window(const Meetings *meetings)
{
	uint32_t *order = sorted_order(meetings->count, by_vertex_and_time, meetings->at);
	struct value_sample gaps = {0};
	for (size_t i = 1; i < meetings->count; i++) {
		const struct meeting *before = &meetings->at[order[i - 1]], *now = &meetings->at[order[i]];
		if (now->vertex == before->vertex && now->partner != before->partner && now->time > before->time)
			sample_add(&gaps, now->time - before->time);
	}
	const double usual = sample_quantile(&gaps, 0.5), seldom = sample_quantile(&gaps, 0.95);
	if (gaps.seen)
		overview_suggest("--window", usual, MAX(seldom, 4 * usual), overview_has_dates());
	free(gaps.kept.at);
	free(order);
}

int feed_overview(struct request *request)
{
	struct edge_reader reader = {.request = request};
	struct late_rows late = {.allowed = request->options.late};
	Meetings meetings = {0};
	overview_set_sorting_option(request->options.late.text ? NULL : "--sort");
	while (edge_reader_next(&reader)) {
		const struct edge_row *row = &reader.row;
		if (request->streaming && reader.open && reader.start)
			table_check_order(&reader.table, reader.start, &row->start, &late);
		if (!overview_suggests() || !row->is_edge || !request->window.text)
			continue;
		const Vertex u = names_find(&reader.names, row->u), v = names_find(&reader.names, row->v);
		narrow_index(meetings.count + 2, "rows");
		APPEND(meetings, (struct meeting){decimal_to_double(&row->start), u, v});
		APPEND(meetings, (struct meeting){decimal_to_double(&row->start), v, u});
	}
	suggest_window(&meetings);
	free(meetings.at);
	late_free(&late);
	edge_reader_describe(&reader);
	return output_finish();
}
