#include "filters/zzgraph/moves.h"

#include "filters/zzgraph/degrees.h"
#include "filters/zzgraph/network.h"

typedef ARRAY(struct edge_event {
	struct edge edge;
	uint32_t time;
	bool goes;
}) EdgeEvents;

static uint64_t by_start(const void *item)
{
	const struct edge_interval *interval = item;
	return interval->start;
}

static uint64_t by_edge(const void *item)
{
	const struct edge_interval *interval = item;
	return edge_key(&interval->edge);
}

static uint64_t by_time(const void *item)
{
	const struct edge_event *event = item;
	return 2 * (uint64_t)event->time + event->goes;
}

/* Merges each edge's intervals where they overlap or touch, and lists their ends by time. */
static EdgeEvents list_events(struct network *network)
{
	struct edge_interval *intervals = network->intervals.at;
	const size_t count = network->intervals.count;
	uint32_t *numbers = names_sort(&network->names);
	EdgeEvents events = {0};
	for (size_t i = 0; i < count; i++)
		intervals[i].edge = edge_between(numbers[intervals[i].edge.u], numbers[intervals[i].edge.v]);
	free(numbers);
	SORT(network->intervals, by_start);
	SORT(network->intervals, by_edge);
	for (size_t i = 0; i < count;) {
		struct edge_interval merged = intervals[i];
		for (; i < count && by_edge(&intervals[i]) == by_edge(&merged) && intervals[i].start <= merged.end; i++)
			merged.end = MAX(merged.end, intervals[i].end);
		APPEND(events, (struct edge_event){merged.edge, merged.start, false});
		if (merged.end < network->timeline.times.count)
			APPEND(events, (struct edge_event){merged.edge, merged.end, true});
	}
	free(intervals);
	SORT(events, by_time);
	return events;
}

int write_whole_history(struct request *request, struct transition *transition, struct flag_settings settings)
{
	struct network network = {0};
	struct flag_zigzag flag;
	network_read(&network, request);
	const EdgeEvents events = list_events(&network);
	uint32_t *degrees = NEW(uint32_t, names_count(&network.names));

	settings.names.fixed = &network.names.strings;
	flag_open(&flag, transition, &settings);
	for (Vertex vertex = 0; request->keep_vertices && vertex < names_count(&network.names); vertex++) {
		degrees[vertex] = 1;
		PUSH(flag.change.born, vertex);
	}
	for (size_t time = 0, i = 0; time < network.timeline.times.count; time++) {
		for (; i < events.count && events.at[i].time == time; i++)
			change_edge(&flag.change, events.at[i].edge, events.at[i].goes, degrees);
		flag_move(&flag, &network.timeline.times.at[time]);
	}
	free(degrees);
	free(events.at);
	names_free(&network.names);
	timeline_free(&network.timeline);
	return flag_finish(&flag);
}
