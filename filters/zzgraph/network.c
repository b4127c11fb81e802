#include "filters/zzgraph/network.h"

#include "common/text/label.h"
#include "filters/zzgraph/edge_table.h"

struct decimal end_of_window(struct arena *texts, const struct decimal *time, const struct decimal *window)
{
	static const struct decimal ones[] = {{.units = 1}, {.units = 1}};
	struct decimal end;
	if (!decimal_combine(texts, 2, (const struct decimal[]){*time, *window}, ones, &end))
		fail("the window after time %s has too many digits", SHOWN(decimal_text(time)));
	return end;
}

static void sort_times(struct network *network)
{
	uint32_t *ranks = timeline_sort(&network->timeline);
	for (size_t i = 0; i < network->intervals.count; i++) {
		struct edge_interval *interval = &network->intervals.at[i];
		interval->start = ranks[interval->start];
		interval->end = interval->end == NEVER ? NEVER : ranks[interval->end];
	}
	free(ranks);
}

static void end_after_window(struct network *network, const struct decimal *window)
{
	struct timeline *timeline = &network->timeline;
	timeline->typed = timeline->times.count;
	for (size_t i = 0; i < timeline->typed; i++) {
		const struct decimal end = end_of_window(&timeline->texts, &timeline->times.at[i], window);
		APPEND(timeline->times, end);
	}
	for (size_t i = 0; i < network->intervals.count; i++)
		network->intervals.at[i].end = narrow_index(timeline->typed + network->intervals.at[i].start, "times");
	sort_times(network);
}

static int by_name(const void *names, uint32_t a, uint32_t b)
{
	return vertex_compare(names_at(names, a), names_at(names, b));
}

/* Leaves the best edges of each time. There is a weight for each interval. */
static void keep_best(struct network *network, const Reals *weights, const struct edge_choice *choice)
{
	struct edge_interval *rows = network->intervals.at;
	const uint32_t count = narrow_index(weights->count, "rows");
	Words by_time = {0};
	WeightedEdges candidates = {0};
	Edges chosen = {0};
	memset(&network->intervals, 0, sizeof network->intervals);
	for (uint32_t row = 0; row < count; row++)
		PUSH(by_time, pack(rows[row].start, row));
	SORT(by_time, word_key);
	for (size_t i = 0; i < count;) {
		const uint32_t time = high_half(by_time.at[i]);
		for (candidates.count = chosen.count = 0; i < count && high_half(by_time.at[i]) == time; i++) {
			const uint32_t row = low_half(by_time.at[i]);
			APPEND(candidates, (struct weighted_edge){rows[row].edge, weights->at[row]});
		}
		choose_best_edges(choice, &candidates, (struct vertex_order){by_name, &network->names}, &chosen);
		for (size_t j = 0; j < chosen.count; j++)
			APPEND(network->intervals, (struct edge_interval){chosen.at[j], time, NEVER});
	}
	free(rows);
	free(by_time.at);
	free(candidates.at);
	free(chosen.at);
}

void network_read(struct network *network, struct request *request)
{
	struct edge_reader reader = {.request = request};
	Reals weights = {0};
	for (const struct edge_row *row = &reader.row; edge_reader_next(&reader);) {
		const uint32_t start = timeline_add(&network->timeline, row->start);
		const uint32_t end = row->end.text ? timeline_add(&network->timeline, row->end) : NEVER;
		if (!row->is_edge && !(row->u.length && request->keep_vertices))
			continue;
		const Vertex u = names_add(&network->names, row->u), v = names_add(&network->names, row->v);
		if (row->is_edge)
			APPEND(network->intervals, (struct edge_interval){edge_between(u, v), start, end});
		if (row->is_edge && request->choice.knn)
			PUSH(weights, row->weight);
	}
	sort_times(network);
	if (request->choice.knn)
		keep_best(network, &weights, &request->choice);
	if (request->window.text)
		end_after_window(network, &request->window);
	for (size_t i = 0; request->frames && i < network->intervals.count; i++)
		network->intervals.at[i].end = network->intervals.at[i].start + 1;
	free(weights.at);
}
