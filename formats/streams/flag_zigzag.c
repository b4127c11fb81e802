#include "formats/streams/flag_zigzag.h"

/* A complex is worth a note if it has VERY_LARGE cells, and DENSE for each vertex and edge. */
enum { VERY_LARGE = 1000000, DENSE = 8 };

static void parse_collapse(const struct option *option, const char *value)
{
	enum collapse_choice *choice = option->target;
	(void)value;
	*choice = MAX(*choice, strcmp(option->name, "collapse") == 0 ? COLLAPSE_ALWAYS : COLLAPSE_IF_DENSE);
}

struct option collapse_options(struct flag_settings *settings)
{
	return option_group((const struct option[]){
		{"collapse", NULL, "leave out dominated edges: a smaller complex with the same bars", parse_collapse,
		 &settings->collapse},
		{"auto-collapse", NULL, "do that once the complex is so dense that it pays", parse_collapse,
		 &settings->collapse},
		{0},
	});
}

void flag_open(struct flag_zigzag *flag, struct transition *transition, const struct flag_settings *settings)
{
	const bool always = settings->collapse == COLLAPSE_ALWAYS,
		   flag_complex = !settings->no_fill && !settings->listed;
	if (always && settings->no_fill)
		fail_usage("--collapse keeps the bars of the filled complex, and does not go with --no-fill");
	if (always || settings->no_fill)
		note_no_effect("auto-collapse", always ? "--collapse is given" : "every edge of a bare graph matters");
	*flag = (struct flag_zigzag){
		.transition = transition,
		.collapse = always ? collapse_new() : NULL,
		.density = {settings->collapse == COLLAPSE_IF_DENSE && flag_complex, .scattered = settings->scattered},
		.graph = {.largest = settings->no_fill ? 2 : (size_t)transition->max_dim + 2, .order = settings->order},
		.listed = settings->listed,
	};
	zigzag_start(&flag->writer, settings->names, transition->max_dim, settings->chapters);
	transition->remedy = settings->collapse || !flag_complex ? NULL : "--collapse";
}

size_t flag_most_edges(const struct flag_zigzag *flag)
{
	return flag->collapse || flag->density.watched || flag->listed
		       ? MAX(flag->transition->max_cells, DEFAULT_MAX_CELLS)
		       : flag->transition->max_cells;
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

/* Refuses a complex that is too large before any of it is written. */
static void check_size(struct flag_zigzag *flag, const struct change *change, const struct decimal *time)
{
	const size_t cells = flag->cells + change->born.count;
	transition_check_size(flag->transition, cells + change->added.count, time);
	if (graph_would_pass(&flag->graph, &change->added, flag->transition->max_cells - cells))
		transition_check_size(flag->transition, SIZE_MAX, time);
}

/* A collapse helps only where cliques far outnumber vertices and edges. */
static void note_size(struct flag_zigzag *flag, const struct decimal *time)
{
	if (flag->collapse || flag->noted || flag->cells < VERY_LARGE || flag->cells < DENSE * flag->graph_cells)
		return;
	const char *const doubt = flag->transition->doubt;
	Text when = {0};
	put_decimal(&when, time);
	report_note((struct place){0},
		    "at time %s the complex has %zu cells; --collapse gives the same bars from fewer%s%s",
		    SHOWN(text_span(&when)), flag->cells, doubt ? "; " : "", doubt ? doubt : "");
	free(when.at);
	flag->noted = true;
}

static void insert_cells(struct flag_zigzag *flag, const struct change *change, const struct decimal *time)
{
	for (size_t i = 0; i < change->born.count; i++)
		write_insertion(&flag->writer, &change->born.at[i], 1);
	flag->cells += change->born.count;
	for (size_t i = 0; i < change->added.count; i++) {
		flag->cells +=
			graph_cliques(&flag->graph, change->added.at[i], false, write_insertion, &flag->writer, 0);
		graph_link(&flag->graph, change->added.at[i]);
	}
	flag->graph_cells += change->born.count + change->added.count;
	density_mark_vertices(&flag->density, &change->born, true);
	note_size(flag, time);
}

static void remove_cells(struct flag_zigzag *flag, const struct change *change)
{
	for (size_t i = 0; i < change->removed.count; i++) {
		flag->cells -=
			graph_cliques(&flag->graph, change->removed.at[i], true, write_deletion, &flag->writer, 0);
		graph_unlink(&flag->graph, change->removed.at[i]);
	}
	for (size_t i = 0; i < change->gone.count; i++)
		write_deletion(&flag->writer, &change->gone.at[i], 1);
	density_mark_vertices(&flag->density, &change->gone, false);
	flag->cells -= change->gone.count;
	flag->graph_cells -= change->gone.count + change->removed.count;
}

static void empty_change(struct change *change)
{
	change->born.count = change->gone.count = change->added.count = change->removed.count = 0;
}

static void write_half(struct flag_zigzag *flag, const struct decimal *time)
{
	check_size(flag, &flag->half, time);
	insert_cells(flag, &flag->half, time);
	remove_cells(flag, &flag->half);
	empty_change(&flag->half);
}

/* ---- starting and ending a collapse ---- */

static void start_collapse(struct flag_zigzag *flag, const struct decimal *time)
{
	struct change whole = density_whole_graph(&flag->density, &flag->graph);
	flag->collapse = collapse_start(&whole, &flag->graph.order, &flag->half.removed);
	flag->density.excess = 0;
	change_free(&whole);
	write_half(flag, time);
}

static void end_collapse(struct flag_zigzag *flag, const struct decimal *time)
{
	collapse_end(flag->collapse, &flag->half.added);
	flag->collapse = NULL;
	write_half(flag, time);
}

typedef bool DensityTest(const struct density *density, const struct change *whole, size_t largest, size_t most);

static bool test_whole_graph(const struct flag_zigzag *flag, DensityTest *test)
{
	struct change whole = flag->collapse ? collapse_whole_graph(flag->collapse, &flag->graph.order)
					     : density_whole_graph(&flag->density, &flag->graph);
	const bool passes = test(&flag->density, &whole, flag->graph.largest, flag->transition->max_cells);
	change_free(&whole);
	return passes;
}

static bool is_time_to_collapse(struct flag_zigzag *flag)
{
	const size_t born = flag->change.born.count, limit = flag->transition->max_cells;
	if (!flag->cells)
		return density_favours_collapse(&flag->density, &flag->change, flag->graph.largest, limit);
	const size_t room =
		density_room(&flag->density, born + flag->change.added.count, flag->cells, flag->graph_cells) - born;
	return flag->cells + born > limit ||
	       graph_would_pass(&flag->graph, &flag->change.added, MIN(room, limit - flag->cells - born));
}

/* Before the insertions of a move. */
static void review_collapse(struct flag_zigzag *flag, const struct decimal *time)
{
	if (flag->collapse && density_relent(&flag->density, collapse_size(flag->collapse)) &&
	    !test_whole_graph(flag, density_is_high))
		end_collapse(flag, time);
	if (!flag->collapse && is_time_to_collapse(flag))
		start_collapse(flag, time);
}

/* After the insertions of a move. */
static void count_move(struct flag_zigzag *flag, size_t born, size_t graph_cells, size_t cells)
{
	if (!flag->collapse) {
		density_count(&flag->density, graph_cells, cells);
		return;
	}
	const size_t enough = density_worth_counting(&flag->density, cells);
	density_count_collapsed(&flag->density,
				born + collapse_new_cliques(flag->collapse, flag->graph.largest, enough), cells);
}

/* At each end of a piece, after the last steps before it, the complex becomes one that depends on the graph alone. */
static void restart_collapse(struct flag_zigzag *flag)
{
	const struct piece_gate *gate = &flag->writer.gate;
	const struct decimal *cut = gate->side == BEFORE_PIECE ? &gate->span.start : &gate->span.end;
	if ((!flag->collapse && !flag->density.watched) || !flag->has_moved || !cut->text ||
	    zigzag_is_over(&flag->writer))
		return;
	flag->has_moved = false;
	flag->density.excess = flag->density.doublings = 0;
	if (flag->density.watched && !test_whole_graph(flag, density_favours_collapse)) {
		if (flag->collapse)
			end_collapse(flag, cut);
	} else if (flag->collapse) {
		collapse_restart(flag->collapse, &flag->graph.order, &flag->half);
		write_half(flag, cut);
	} else {
		start_collapse(flag, cut);
	}
}

/* ---- moves ---- */

static bool is_past_a_cut(const struct flag_zigzag *flag, const struct decimal *time)
{
	return piece_side(&flag->writer.gate.span, time) > flag->writer.gate.side;
}

static void grow_listed(void *context, const struct decimal *time)
{
	struct flag_zigzag *flag = context;
	const struct simplex_list *list = &flag->lists.entering;
	if (!zigzag_is_over(&flag->writer))
		transition_check_size(flag->transition, flag->cells += list->sizes.count, time);
	for (size_t i = 0, start = 0; i < list->sizes.count; start += list->sizes.at[i++])
		write_insertion(&flag->writer, list->vertices.at + start, list->sizes.at[i]);
}

static void shrink_listed(void *context)
{
	struct flag_zigzag *flag = context;
	const struct simplex_list *list = &flag->lists.leaving;
	flag->cells -= list->sizes.count;
	for (size_t i = list->sizes.count, start = list->vertices.count; i--;) {
		start -= list->sizes.at[i];
		write_deletion(&flag->writer, list->vertices.at + start, list->sizes.at[i]);
	}
}

/* A collapsed move is made in halves if it goes through the intersection, or if an end of a piece lies between them.
 * Each is then itself a move through a union, which is the larger of its two graphs. */
static bool moves_in_halves(const struct flag_zigzag *flag, const struct decimal *time)
{
	const struct piece_span *piece = &flag->writer.gate.span;
	struct arena texts = {0};
	if (flag->transition->join == JOIN_INTERSECTION || !piece->given)
		return flag->transition->join == JOIN_INTERSECTION;
	const struct decimal first = transition_join_time(flag->transition, time, &texts);
	const bool apart = piece_side(piece, &first) != piece_side(piece, time);
	arena_free(&texts);
	return apart;
}

static void grow(void *context, const struct decimal *time)
{
	struct flag_zigzag *flag = context;
	const size_t born = flag->change.born.count, graph_cells = born + flag->change.added.count;
	if (zigzag_is_over(&flag->writer))
		return;
	flag->has_moved = true;
	if (flag->density.watched)
		review_collapse(flag, time);
	const LongStep before = flag->writer.insertions;
	if (flag->collapse && flag->in_halves) {
		SWAP(Indices, flag->half.born, flag->change.born);
		SWAP(Edges, flag->half.added, flag->change.added);
		collapse_move(flag->collapse, &flag->half);
		write_half(flag, time);
	} else {
		if (flag->collapse)
			collapse_move(flag->collapse, &flag->change);
		if (flag->collapse || !flag->density.watched) /* or else the review has found that it fits */
			check_size(flag, &flag->change, time);
		insert_cells(flag, &flag->change, time);
	}
	if (flag->density.watched)
		count_move(flag, born, graph_cells, (size_t)(flag->writer.insertions - before));
}

static void shrink(void *context)
{
	struct flag_zigzag *flag = context;
	if (zigzag_is_over(&flag->writer))
		return;
	flag->has_moved = true;
	if (flag->collapse && flag->in_halves) {
		SWAP(Indices, flag->half.gone, flag->change.gone);
		SWAP(Edges, flag->half.removed, flag->change.removed);
		collapse_move(flag->collapse, &flag->half);
		write_half(flag, flag->time);
		return;
	}
	remove_cells(flag, &flag->change);
}

static void set_time(void *context, const struct decimal *time)
{
	struct flag_zigzag *flag = context;
	if (is_past_a_cut(flag, time))
		restart_collapse(flag);
	flag->time = time;
	zigzag_set_time(&flag->writer, time);
}

void flag_announce(struct flag_zigzag *flag, const struct decimal *time)
{
	struct arena texts = {0};
	const struct decimal first = transition_join_time(flag->transition, time, &texts);
	if (is_past_a_cut(flag, &first))
		restart_collapse(flag);
	zigzag_announce_time(&flag->writer, &first);
	arena_free(&texts);
}

bool flag_ends_before(struct flag_zigzag *flag, const struct decimal *time)
{
	if (piece_side(&flag->writer.gate.span, time) == AFTER_PIECE)
		flag_announce(flag, time);
	return zigzag_is_over(&flag->writer);
}

void flag_move(struct flag_zigzag *flag, const struct decimal *time)
{
	flag->in_halves = (flag->collapse || flag->density.watched) && moves_in_halves(flag, time);
	transition_move(flag->transition, time,
			flag->listed ? &(struct frame_change){set_time, grow_listed, shrink_listed}
				     : &(struct frame_change){set_time, grow, shrink},
			flag);
	simplex_list_empty(&flag->lists.entering);
	simplex_list_empty(&flag->lists.leaving);
	empty_change(&flag->change);
}

int flag_finish(struct flag_zigzag *flag)
{
	restart_collapse(flag);
	if (flag->collapse)
		collapse_free(flag->collapse);
	simplex_list_free(&flag->lists.entering);
	simplex_list_free(&flag->lists.leaving);
	graph_free(&flag->graph);
	free(flag->density.alive.at);
	transition_free(flag->transition);
	change_free(&flag->change);
	change_free(&flag->half);
	return zigzag_finish(&flag->writer);
}
