#include "formats/streams/flag_zigzag.h"

void flag_open(struct flag_zigzag *flag, struct transition *transition, const struct flag_settings *settings)
{
	if (settings->collapse && settings->no_fill)
		fail_usage("--collapse keeps the bars of the filled complex, and does not go with --no-fill");
	*flag = (struct flag_zigzag){
		.transition = transition,
		.collapse = settings->collapse,
		.writer = zigzag_start(settings->names, transition->max_dim, settings->chapters),
		.graph = {.largest = settings->no_fill ? 2 : (size_t)transition->max_dim + 2, .order = settings->order},
	};
	transition->remedy = settings->collapse || settings->no_fill ? NULL : "--collapse";
}

void flag_start(struct flag_zigzag *flag, const struct strings *names, struct transition *transition, bool fill)
{
	flag_open(flag, transition, &(struct flag_settings){.names.fixed = names, .no_fill = !fill});
}

size_t flag_most_edges(const struct flag_zigzag *flag)
{
	return flag->collapse ? MAX(flag->transition->max_cells, DEFAULT_MAX_CELLS) : flag->transition->max_cells;
}

void flag_check_edges(const struct flag_zigzag *flag, size_t edges, const struct decimal *time)
{
	struct transition limit = *flag->transition;
	limit.max_cells = (uint32_t)flag_most_edges(flag);
	transition_check_size(&limit, edges, time);
}

static void write_insertion(void *writer, const Vertex *vertices, size_t count)
{
	zigzag_write_step(writer, 'i', vertices, count);
}

static void write_deletion(void *writer, const Vertex *vertices, size_t count)
{
	zigzag_write_step(writer, 'd', vertices, count);
}

/* No more cliques come with the linked edges than there are subsets of an end's neighbours. */
static double most_new_cells(const struct flag_zigzag *flag)
{
	const struct graph *graph = &flag->graph;
	double total = 0;
	for (size_t i = 0; i < flag->change.added.count; i++) {
		const struct edge edge = flag->change.added.at[i];
		const size_t degree = MIN(graph_degree(graph, edge.u), graph_degree(graph, edge.v));
		double subsets = 1;
		total += 1;
		for (size_t size = 1; size + 2 <= graph->largest && size < degree; size++)
			total += subsets = subsets * (double)(degree - size) / (double)size;
	}
	return total;
}

/* Refuses a complex that is too large before any of it is written. Counting is needed only if the
 * quick bound is over the limit. */
static void check_size(struct flag_zigzag *flag, const struct decimal *time)
{
	const Edges *added = &flag->change.added;
	const size_t limit = flag->transition->max_cells;
	size_t cells = flag->cells + flag->change.born.count;
	transition_check_size(flag->transition, cells + added->count, time);
	for (size_t i = 0; i < added->count; i++)
		graph_link(&flag->graph, added->at[i]);
	const bool may_pass = (double)cells + most_new_cells(flag) > (double)limit;
	for (size_t i = added->count; i--;) {
		if (may_pass) {
			cells += graph_cliques(&flag->graph, added->at[i], false, NULL, NULL, limit - cells);
			transition_check_size(flag->transition, cells, time);
		}
		graph_unlink(&flag->graph, added->at[i]);
	}
}

static void insert_cells(void *context, const struct decimal *time)
{
	struct flag_zigzag *flag = context;
	const struct change *change = &flag->change;
	check_size(flag, time);
	for (size_t i = 0; i < change->born.count; i++)
		write_insertion(&flag->writer, &change->born.at[i], 1);
	flag->cells += change->born.count;
	for (size_t i = 0; i < change->added.count; i++) {
		flag->cells +=
			graph_cliques(&flag->graph, change->added.at[i], false, write_insertion, &flag->writer, 0);
		graph_link(&flag->graph, change->added.at[i]);
	}
}

static void remove_cells(void *context)
{
	struct flag_zigzag *flag = context;
	const struct change *change = &flag->change;

	for (size_t i = 0; i < change->removed.count; i++) {
		flag->cells -=
			graph_cliques(&flag->graph, change->removed.at[i], true, write_deletion, &flag->writer, 0);
		graph_unlink(&flag->graph, change->removed.at[i]);
	}
	for (size_t i = 0; i < change->gone.count; i++)
		write_deletion(&flag->writer, &change->gone.at[i], 1);
	flag->cells -= change->gone.count;
}

static void set_time(void *flag, const struct decimal *time)
{
	zigzag_set_time(&((struct flag_zigzag *)flag)->writer, time);
}

void flag_move(struct flag_zigzag *flag, const struct decimal *time)
{
	transition_move(flag->transition, time, &(struct frame_change){set_time, insert_cells, remove_cells}, flag);
	flag->change.born.count = flag->change.gone.count = flag->change.added.count = flag->change.removed.count = 0;
}

int flag_finish(struct flag_zigzag *flag)
{
	graph_free(&flag->graph);
	transition_free(flag->transition);
	free(flag->change.born.at);
	free(flag->change.gone.at);
	free(flag->change.added.at);
	free(flag->change.removed.at);
	return zigzag_finish(&flag->writer);
}
