#include "filters/zzplot/page_edges.h"

#include "common/base/sort.h"
#include "common/text/label.h"
#include "common/topology/edge.h"
#include "filters/zzplot/page_scene.h"
#include "formats/streams/time_records.h"

#include <math.h>

enum {
	MOST_CHANGES = 500000,
	MOST_NEIGHBOURS = 20000, /* a point costs a position in every frame */
	MOST_MESH_NEIGHBOURS = 100000,
	SMALL_NETWORK = 40 /* as in page/scenes.js */
};

struct edge_change {
	struct edge edge;
	uint32_t time;
	bool inserts;
	size_t line;
};

/* The cycles' vertices come first, from the longest bar on. So keeping only the edges with an end below `reach` drops
 * the least wanted first, and every edge that is shown is truly there at its time. */
struct edge_log {
	const struct scene *scene;
	const char *file;
	struct names vertices;
	uint32_t in_cycles, reach;
	bool thinned;
	double first, last; /* of the times that the page shows */
	Reals times;
	ARRAY(struct edge_change) changes;
};

static void find_span(struct edge_log *log, const struct page_bars *page, const struct plot *plot)
{
	log->first = HUGE_VAL;
	log->last = -HUGE_VAL;
	for (size_t i = 0; i < page->kept; i++) {
		const struct result *bar = page->bars.at[i].rows;
		log->first = MIN(log->first, plot->times[bar->birth]);
		log->last = MAX(log->last, bar->death == NEVER ? HUGE_VAL : plot->times[bar->death]);
	}
}

/* ---- thinning ---- */

/* Sorts by edge, and drops what is out of reach and each two changes that undo each other at one time. */
static void settle(struct edge_log *log)
{
	struct edge_change *changes = log->changes.at;
	size_t kept = 0;
	SORT(log->changes, edge_key);
	for (size_t i = 0; i < log->changes.count && changes[i].edge.u < log->reach; i++) {
		const struct edge_change change = changes[i];
		const bool again = kept && edge_key(&changes[kept - 1]) == edge_key(&change);
		if (change.inserts == (again && changes[kept - 1].inserts))
			fail_at((struct place){log->file, change.line}, "the edge between %s and %s is %s the complex",
				SHOWN(names_at(&log->vertices, change.edge.u)),
				SHOWN(names_at(&log->vertices, change.edge.v)),
				change.inserts ? "already in" : "not in");
		if (again && changes[kept - 1].time == change.time)
			kept--;
		else
			changes[kept++] = change;
	}
	log->changes.count = kept;
}

/* Lowers the reach to the first vertex whose edges do not fit. */
static void thin(struct edge_log *log)
{
	const size_t most = log->scene->kind == SCENE_MESH ? MOST_MESH_NEIGHBOURS : MOST_NEIGHBOURS;
	bool *met = NEW(bool, names_count(&log->vertices));
	size_t fitting = 0;
	if (log->scene->kind == SCENE_RING && names_count(&log->vertices) > SMALL_NETWORK)
		log->reach = MIN(log->reach, log->in_cycles);
	settle(log);
	for (size_t neighbours = 0; fitting < MIN(log->changes.count, (size_t)MOST_CHANGES); fitting++) {
		const struct edge edge = log->changes.at[fitting].edge;
		neighbours += edge.u >= log->in_cycles && !met[edge.u];
		neighbours += edge.v >= log->in_cycles && !met[edge.v];
		met[edge.u] = met[edge.v] = true;
		if (neighbours > most)
			break;
	}
	free(met);
	if (fitting == log->changes.count)
		return;
	log->reach = MIN(log->changes.at[fitting].edge.u, log->in_cycles);
	log->thinned = true;
	while (log->changes.count && log->changes.at[log->changes.count - 1].edge.u >= log->reach)
		log->changes.count--;
}

/* ---- reading ---- */

static Vertex take_vertex(struct edge_log *log, struct span name, struct place place)
{
	const size_t known = names_count(&log->vertices);
	const Vertex vertex = names_add(&log->vertices, name);
	struct surface_point ends[2];
	if (vertex < known)
		return vertex;
	vertex_check_length(name, place);
	if (log->scene->kind == SCENE_POINTS && names_find(&log->scene->points.names, name) == NONE)
		fail_at(place, "the points have no '%s'", SHOWN(name));
	if (log->scene->kind == SCENE_MESH)
		surface_find_ends(&log->scene->surface, name, ends, place);
	return vertex;
}

static void add_change(struct edge_log *log, const struct stream *in, const struct span names[2], double time)
{
	const Vertex a = take_vertex(log, names[0], in->lines.place), b = take_vertex(log, names[1], in->lines.place);
	if (a == b)
		STREAM_FAIL(in, "the vertex %s is repeated in the simplex", SHOWN(names[0]));
	if (MIN(a, b) >= log->reach)
		return;
	if (!log->times.count || log->times.at[log->times.count - 1] < time)
		PUSH(log->times, time);
	APPEND(log->changes, (struct edge_change){edge_between(a, b), narrow_index(log->times.count - 1, "times"),
						  in->tag == 'i', in->lines.place.line});
	if (log->changes.count == (size_t)2 * MOST_CHANGES)
		thin(log);
}

/* Of a step that is no edge, only the first two vertices are looked at. */
static void read_edges(struct edge_log *log, const struct plot *plot, const char *path)
{
	struct stream *in = stream_open(path, STREAM_ZIGZAG);
	struct running_time clock = {0};
	double time = 0;
	log->file = in->lines.place.file;
	for (LongStep steps = 0; in->tag; stream_next(in)) {
		if (in->tag == 't') {
			running_time_read(&clock, in, steps);
			time = plot_time(plot, &clock.now);
			continue;
		}
		if (in->tag != 'i' && in->tag != 'd')
			stream_refuse_record(in, "i, d or t");
		steps++;
		const struct span first = take_field(&in->rest), second = take_field(&in->rest);
		if (!second.length || in->rest.length)
			continue;
		if (!clock.timed)
			time = plot_time(plot, &(struct decimal){.units = (int64_t)steps});
		if (time <= log->last)
			add_change(log, in, (const struct span[]){first, second}, MAX(time, log->first));
	}
	stream_close(in);
	free(clock.text.at);
	thin(log);
}

/* ---- writing ---- */

/* Writes the times that are used. Returns each one's place among them, for the caller to free. */
static uint32_t *put_edge_times(Text *json, const struct edge_log *log)
{
	uint32_t *places = NEW(uint32_t, log->times.count), count = 0;
	for (size_t i = 0; i < log->changes.count; i++)
		places[log->changes.at[i].time] = 1;
	put_string(json, "\"times\":[");
	for (size_t i = 0; i < log->times.count; i++)
		if (places[i]) {
			places[i] = count++;
			put_format(json, "%.17g,", log->times.at[i]);
		}
	end_list(json);
	return places;
}

static void put_edge_list(Text *json, const struct edge_log *log, struct page_bars *page, const uint32_t *places)
{
	const struct edge_change *changes = log->changes.at;
	put_string(json, "\"list\":[");
	for (size_t i = 0; i < log->changes.count;) {
		const struct edge edge = changes[i].edge;
		put_char(json, '[');
		put_item(json, names_add(&page->vertices, names_at(&log->vertices, edge.u)));
		put_item(json, names_add(&page->vertices, names_at(&log->vertices, edge.v)));
		for (; i < log->changes.count && edge_key(&changes[i]) == edge_key(&edge); i++)
			put_item(json, places[changes[i].time]);
		end_list(json);
	}
	end_list(json);
}

void put_page_edges(Text *json, Text *notes, struct page_bars *page, const struct plot *plot, const struct scene *scene)
{
	struct edge_log log = {.scene = scene, .in_cycles = (uint32_t)names_count(&page->vertices), .reach = NONE};
	for (size_t i = 0; i < log.in_cycles; i++)
		names_add(&log.vertices, names_at(&page->vertices, i));
	find_span(&log, page, plot);
	read_edges(&log, plot, scene->edges);
	if (log.thinned)
		put_format(notes,
			   "The other edges are thinned to those at %u of the cycles' %u vertices, the longest bars' "
			   "first.\n",
			   log.reach, log.in_cycles);
	put_char(json, '{');
	uint32_t *places = put_edge_times(json, &log);
	put_edge_list(json, &log, page, places);
	json->count--;
	put_string(json, "},");
	free(places);
	names_free(&log.vertices);
	free(log.times.at);
	free(log.changes.at);
}
