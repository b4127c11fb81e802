/* zzrips: the zigzag of Rips or nearest-neighbour complexes of points that change. */
#include "common/base/threads.h"
#include "filters/zzrips/neighbours.h"
#include "filters/zzrips/oscillating.h"

enum { FRAMES_A_BATCH = 64, POINTS_A_BATCH = 1 << 15 };

/* The graphs of a run of frames, which are found in parallel. */
struct batch {
	const struct points *points;
	struct edge_rule rule;
	bool bridged; /* the union of two frames also joins points across them */
	size_t first;
	Edges graphs[FRAMES_A_BATCH], bridges[FRAMES_A_BATCH];
};

static void find_graph(void *context, size_t task, unsigned worker)
{
	struct batch *batch = context;
	const struct points *points = batch->points;
	const uint32_t *start = &points->starts.at[batch->first + task];
	const struct member *members = points->members.at;
	Edges graph = batch->graphs[task], bridges = batch->bridges[task]; /* copies share no cache line */
	(void)worker;
	bridges.count = 0;
	graph.count = 0;
	if (start[0] < start[1])
		find_edges(points, members + start[0], start[1] - start[0], &batch->rule, &graph);
	if (batch->bridged && batch->first + task && start[0] < start[1])
		find_edges(points, members + start[-1], start[1] - start[-1], &batch->rule, &bridges);
	batch->graphs[task] = graph;
	batch->bridges[task] = bridges;
}

static void change_vertices(const struct points *points, size_t frame, struct change *change)
{
	const struct member *members = points->members.at;
	const size_t middle = points->starts.at[frame], end = points->starts.at[frame + 1];
	for (size_t old = frame ? points->starts.at[frame - 1] : 0, now = middle; old < middle || now < end;) {
		const Vertex before = old < middle ? members[old].vertex : NONE,
			     after = now < end ? members[now].vertex : NONE;
		if (before < after)
			PUSH(change->gone, before);
		if (after < before)
			PUSH(change->born, after);
		old += before <= after;
		now += after <= before;
	}
}

static void change_edges(const Edges *old_graph, const Edges *graph, struct change *change)
{
	for (size_t old = 0, now = 0; old < old_graph->count || now < graph->count;) {
		const uint64_t before = old < old_graph->count ? edge_key(&old_graph->at[old]) : UINT64_MAX;
		const uint64_t after = now < graph->count ? edge_key(&graph->at[now]) : UINT64_MAX;
		if (before < after)
			APPEND(change->removed, old_graph->at[old]);
		if (after < before)
			APPEND(change->added, graph->at[now]);
		old += before <= after;
		now += after <= before;
	}
}

/* Separate points are numbered frame by frame, so a bridge has just one end among the newborn. */
static void add_bridges(const Edges *both, struct change *change)
{
	for (size_t i = 0; i < both->count; i++) {
		const struct edge edge = both->at[i];
		if (edge.u < change->born.at[0] && edge.v >= change->born.at[0]) {
			APPEND(change->added, edge);
			APPEND(change->removed, edge);
		}
	}
}

static void write_frames(struct flag_zigzag *flag, struct batch *batch, unsigned threads)
{
	const struct points *points = batch->points;
	const uint32_t *starts = points->starts.at;
	Edges old_graph = {0};
	for (size_t count = 0; batch->first < points->frames.times.count; batch->first += count) {
		const size_t most = MIN(batch->first ? FRAMES_A_BATCH : 1, points->frames.times.count - batch->first);
		for (count = 1; count < most && (count < threads ||
						 starts[batch->first + count] - starts[batch->first] < POINTS_A_BATCH);)
			count++;
		parallel_for(threads_for(threads, (starts[batch->first + count] - starts[batch->first]) * points->dims),
			     count, find_graph, batch);
		for (size_t i = 0; i < count; i++) {
			const struct decimal *time = &points->frames.times.at[batch->first + i];
			transition_check_size(flag->transition, MAX(batch->graphs[i].count, batch->bridges[i].count),
					      time);
			change_vertices(points, batch->first + i, &flag->change);
			change_edges(&old_graph, &batch->graphs[i], &flag->change);
			add_bridges(&batch->bridges[i], &flag->change);
			flag_move(flag, time);
			SWAP(Edges, old_graph, batch->graphs[i]);
		}
		report_progress("frames", batch->first, points->frames.times.count);
	}
	for (size_t i = 0; i < FRAMES_A_BATCH; i++) {
		free(batch->graphs[i].at);
		free(batch->bridges[i].at);
	}
	free(old_graph.at);
}

static bool parse_size(struct span text, double *size)
{
	struct decimal number;
	return decimal_parse(text, &number) && (*size = decimal_to_double(&number)) >= 0 && *size <= 1e150;
}

static void parse_radius(const struct option *option, const char *value)
{
	if (!parse_size(span_of(value), option->target))
		option_refuse(option, value, "a number that is not negative");
}

static void parse_factors(const struct option *option, const char *value)
{
	double *factors = option->target;
	struct span rest = span_of(value);
	if (!parse_size(span_cut(&rest, ','), &factors[0]) || !parse_size(rest, &factors[1]) || factors[0] <= 0 ||
	    factors[0] > factors[1])
		option_refuse(option, value, "two numbers with 0 < ETA <= RHO");
}

int main(int argc, char **argv)
{
	struct transition transition = DEFAULT_TRANSITION;
	struct points points = {0};
	struct batch batch = {.points = &points, .rule.radius = -1};
	struct point_options input = DEFAULT_POINT_OPTIONS;
	double factors[2] = {0};

	unsigned threads = default_threads();
	const struct option options[] = {
		point_options(&input),
		{"radius", "R", "join points that are at most R apart", parse_radius, &batch.rule.radius},
		{"knn", "K", "join each point to its K nearest", parse_positive, &batch.rule.knn},
		{"oscillating", "ETA,RHO", "the oscillating Rips zigzag of one cloud", parse_factors, factors},

		MAX_DIM_OPTION(&transition.max_dim),
		transition_options(&transition),
		THREADS_OPTION(&threads),
		{0},
	};
	const struct command command = {
		.name = "zzrips",
		.operands = "[FILE]...",
		.summary = "Write the zigzag of moving points or of a run of clouds, from tables or .npy files.",
		.example = "zzrips --columns id,t,x,y --radius 0.6 walkers.txt | zz2cone | conereduce | zzbars",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);
	const bool oscillating = factors[0] > 0;
	struct flag_zigzag flag;

	if ((batch.rule.radius >= 0) + (batch.rule.knn > 0) + oscillating != 1)
		fail_usage("choose one of --radius, --knn and --oscillating");
	if (oscillating && transition.join != JOIN_UNION)
		fail_usage("--oscillating has joins of its own, and takes no --join");
	points_read(&points, files, &input);
	if (oscillating && points.frames.times.count > 1)
		fail("--oscillating takes one cloud, and the input has %zu frames", points.frames.times.count);
	batch.rule.max_edges = transition.max_cells;
	batch.bridged = points.separate && transition.join == JOIN_UNION;
	flag_start(&flag, &points.names.strings, &transition, true);
	if (oscillating)
		write_oscillating(&flag, &points, factors[0], factors[1]);
	else
		write_frames(&flag, &batch, threads);
	points_free(&points);
	return flag_finish(&flag);
}
