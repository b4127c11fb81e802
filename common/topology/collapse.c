#include "common/topology/collapse.h"

#include "common/topology/collapse_repair.h"
#include "common/topology/collapse_replay.h"

/* In units of the graph's size: the lookups that take as long as a replay, and the turnover of edges between fresh
 * starts. */
enum { REPLAY_COST = 4, FRESH_START = 8 };

/* The lookups for a changed edge that a repair is expected to need at least. */
enum { LEAST_REPAIR_COST = 32 };

enum { EDGES_A_SAMPLE = 4 };

struct collapse {
	struct collapse_sequence sequence;
	struct repair repair;
	struct replay replay;
	Indices own, callers, unused; /* the vertices' numbers here and outside, and free numbers */
	Indices arriving, leaving, returning, dropped;
	size_t turnover;    /* the edges that came or went since the last fresh start */
	size_t repair_cost; /* the lookups for each changed edge, in recent repairs */
	size_t unsampled;   /* the edges to pass before the next sample */
};

struct collapse *collapse_new(void)
{
	struct collapse *collapse = NEW(struct collapse, 1);
	collapse->sequence = sequence_new();
	return collapse;
}

void collapse_free(struct collapse *collapse)
{
	free(collapse->own.at);
	free(collapse->callers.at);
	free(collapse->unused.at);
	free(collapse->arriving.at);
	free(collapse->leaving.at);
	free(collapse->returning.at);
	free(collapse->dropped.at);
	sequence_free(&collapse->sequence);
	repair_free(&collapse->repair);
	replay_free(&collapse->replay);
	free(collapse);
}

static void add_vertex(struct collapse *collapse, Vertex vertex)
{
	if (!collapse->unused.count) {
		PUSH(collapse->unused, (Vertex)collapse->sequence.vertex_count++);
		PUSH(collapse->callers, NONE);
	}
	while (collapse->own.count <= vertex)
		PUSH(collapse->own, NONE);
	collapse->own.at[vertex] = collapse->unused.at[--collapse->unused.count];
	collapse->callers.at[collapse->own.at[vertex]] = vertex;
}

/* Lists the edges that arrive and leave, and empties the change's lists of edges. */
static void take_edges(struct collapse *collapse, struct change *change)
{
	struct collapse_sequence *sequence = &collapse->sequence;
	const Vertex *own = collapse->own.at;
	collapse->arriving.count = collapse->leaving.count = 0;
	RESERVE(sequence->edges, change->added.count - MIN(change->added.count, sequence->unused.count));
	for (size_t i = 0; i < change->added.count; i++) {
		const struct edge edge = change->added.at[i];
		PUSH(collapse->arriving, sequence_add(sequence, edge_between(own[edge.u], own[edge.v])));
	}
	for (size_t i = 0; i < change->removed.count; i++) {
		const uint32_t number =
			sequence_find(sequence, own[change->removed.at[i].u], own[change->removed.at[i].v]);
		sequence->edges.at[number].leaving = true;
		PUSH(collapse->leaving, number);
	}
	collapse->arriving.count = 0;
	for (size_t i = 0; i < change->added.count; i++)
		if (!sequence->edges.at[collapse->arriving.at[i]].leaving)
			collapse->arriving.at[collapse->arriving.count++] = collapse->arriving.at[i];
	change->added.count = change->removed.count = 0;
}

static void give_edge(const struct collapse *collapse, uint32_t number, Edges *list)
{
	const struct edge edge = collapse->sequence.edges.at[number].edge;
	const struct edge callers = edge_between(collapse->callers.at[edge.u], collapse->callers.at[edge.v]);
	APPEND(*list, callers);
}

static size_t size_of(const struct collapse_sequence *sequence)
{
	return sequence->edges.count + sequence->vertex_count;
}

size_t collapse_size(const struct collapse *collapse)
{
	return size_of(&collapse->sequence);
}

/* Repairs spread the stages out, and a replay numbers them again. */
static bool has_room(const struct collapse_sequence *sequence)
{
	const struct stages *stages = &sequence->stages;
	return stages->last - stages->first < MIN(4 * size_of(sequence), MIDDLE_STAGE / 2) &&
	       stages->delays < MIDDLE_STAGE / 2;
}

/* Repairs the sequence if that promises to be cheaper than a replay, and gives up once it is not. The estimate of a
 * repair's cost fades while none is made, so that one is tried again. */
static void update(struct collapse *collapse, const struct sequence_change *change, bool from_scratch)
{
	struct collapse_sequence *sequence = &collapse->sequence;
	const size_t changes = change->arriving.count + change->leaving.count + change->pinned.count;
	const size_t budget = REPLAY_COST * size_of(sequence);
	bool repaired = false;
	if (!changes)
		return;
	if (!from_scratch && changes * (collapse->repair_cost + LEAST_REPAIR_COST) <= budget && has_room(sequence)) {
		repaired = sequence_repair(sequence, change, &collapse->repair, budget);
		collapse->repair_cost =
			(3 * collapse->repair_cost + (repaired ? 1 : 4) * collapse->repair.work / changes) / 4;
	} else {
		collapse->repair_cost -= (collapse->repair_cost + 31) / 32;
	}
	if (!repaired)
		sequence_replay(sequence, change, &collapse->replay, from_scratch);
}

/* Collapses the new frame. Edges that it newly keeps are added, and those that it no longer keeps are listed as
 * dropped. */
static void collapse_frame(struct collapse *collapse, struct change *change)
{
	struct collapse_sequence *sequence = &collapse->sequence;
	collapse->turnover += collapse->arriving.count + collapse->leaving.count;
	const bool from_scratch = collapse->turnover > FRESH_START * size_of(sequence);
	if (from_scratch)
		collapse->turnover = 0;
	sequence->flipped.count = collapse->dropped.count = 0;
	update(collapse, &(struct sequence_change){.arriving = collapse->arriving, .leaving = collapse->leaving},
	       from_scratch);
	collapse->returning.count = 0;
	for (size_t i = 0; i < collapse->leaving.count; i++)
		if (!sequence->edges.at[collapse->leaving.at[i]].written)
			PUSH(collapse->returning, collapse->leaving.at[i]);
	for (size_t i = 0; i < sequence->flipped.count; i++) {
		const uint32_t number = sequence->flipped.at[i];
		struct ranked_edge *edge = &sequence->edges.at[number];
		if (edge->written == (edge->rank == RANK_KEPT))
			continue;
		edge->written = !edge->written;
		if (edge->written)
			give_edge(collapse, number, &change->added);
		else
			PUSH(collapse->dropped, number);
	}
}

/* Collapses the union on trial, keeping what both frames keep. Whatever else it keeps is added and removed again. */
static void collapse_union(struct collapse *collapse, struct change *change)
{
	struct collapse_sequence *sequence = &collapse->sequence;
	sequence->flipped.count = 0;
	sequence_begin_trial(sequence);
	update(collapse, &(struct sequence_change){.arriving = collapse->returning, .pinned = collapse->dropped},
	       false);
	for (size_t i = 0; i < collapse->dropped.count; i++)
		sequence->edges.at[collapse->dropped.at[i]].rank = RANK_ABSENT;
	for (size_t i = 0; i < sequence->flipped.count; i++) {
		const uint32_t number = sequence->flipped.at[i];
		if (sequence->edges.at[number].rank != RANK_KEPT)
			continue;
		sequence->edges.at[number].rank = RANK_ABSENT; /* so that it is taken once; the undoing restores it */
		give_edge(collapse, number, &change->added);
		give_edge(collapse, number, &change->removed);
	}
	sequence_undo(sequence);
}

void collapse_move(struct collapse *collapse, struct change *change)
{
	const bool grows = change->added.count;
	for (size_t i = 0; i < change->born.count; i++)
		add_vertex(collapse, change->born.at[i]);
	take_edges(collapse, change);
	collapse_frame(collapse, change);
	if (grows || change->added.count) /* or else the old frame is the union, and has all that the new one keeps */
		collapse_union(collapse, change);
	for (size_t i = 0; i < collapse->dropped.count; i++)
		give_edge(collapse, collapse->dropped.at[i], &change->removed);
	for (size_t i = 0; i < collapse->leaving.count; i++)
		sequence_remove(&collapse->sequence, collapse->leaving.at[i]);
	for (size_t i = 0; i < change->gone.count; i++)
		PUSH(collapse->unused, collapse->own.at[change->gone.at[i]]);
}

size_t collapse_new_cliques(struct collapse *collapse, size_t largest, size_t enough)
{
	struct collapse_sequence *sequence = &collapse->sequence;
	const size_t wanted = enough / EDGES_A_SAMPLE + 1;
	size_t count = 0, i = collapse->unsampled;
	sequence->graph.largest = MAX(largest, sequence->graph.largest);
	for (; i < collapse->arriving.count; i += EDGES_A_SAMPLE)
		if (count < wanted)
			count += graph_cliques(&sequence->graph, sequence->edges.at[collapse->arriving.at[i]].edge,
					       false, NULL, NULL, wanted - count);
	collapse->unsampled = i - collapse->arriving.count;
	return EDGES_A_SAMPLE * MIN(count, wanted);
}

/* ---- starting again ---- */

static int by_order(const void *order, uint32_t a, uint32_t b)
{
	return vertex_order_compare(order, a, b);
}

/* Puts the vertices of a whole graph in order, and its edges in the order of their ends. */
static void sort_graph(struct change *whole, const struct vertex_order *order)
{
	Vertex last = 0;
	for (size_t i = 0; i < whole->born.count; i++)
		last = MAX(last, whole->born.at[i]);
	uint32_t *places = NEW(uint32_t, (size_t)last + 1);
	sort_indices(whole->born.at, whole->born.count, by_order, order);
	for (uint32_t place = 0; place < whole->born.count; place++)
		places[whole->born.at[place]] = place;
	for (size_t i = 0; i < whole->added.count; i++)
		whole->added.at[i] = edge_between(places[whole->added.at[i].u], places[whole->added.at[i].v]);
	edges_sort(&whole->added);
	for (size_t i = 0; i < whole->added.count; i++)
		whole->added.at[i] =
			edge_between(whole->born.at[whole->added.at[i].u], whole->born.at[whole->added.at[i].v]);
	free(places);
}

struct change collapse_whole_graph(const struct collapse *collapse, const struct vertex_order *order)
{
	const struct collapse_sequence *sequence = &collapse->sequence;
	struct change whole = {0};
	bool *unused = NEW(bool, sequence->vertex_count);
	for (size_t i = 0; i < collapse->unused.count; i++)
		unused[collapse->unused.at[i]] = true;
	for (size_t vertex = 0; vertex < sequence->vertex_count; vertex++)
		if (!unused[vertex])
			PUSH(whole.born, collapse->callers.at[vertex]);
	for (uint32_t number = 0; number < sequence->edges.count; number++)
		if (sequence->edges.at[number].rank != RANK_ABSENT)
			give_edge(collapse, number, &whole.added);
	sort_graph(&whole, order);
	free(unused);
	return whole;
}

static int by_rank(const void *edges, uint32_t a, uint32_t b)
{
	return ORDER(((const struct ranked_edge *)edges)[a].rank, ((const struct ranked_edge *)edges)[b].rank);
}

/* In the order of the collapse, or against it. No step on the way then changes the homology for long, which spares the
 * later stages much work. */
static void list_left_out(const struct collapse *collapse, bool backward, Edges *left_out)
{
	const struct collapse_sequence *sequence = &collapse->sequence;
	uint32_t *order = sorted_order(sequence->edges.count, by_rank, sequence->edges.at);
	for (size_t i = 0; i < sequence->edges.count; i++) {
		const uint32_t number = order[backward ? sequence->edges.count - 1 - i : i];
		if (sequence->edges.at[number].rank != RANK_ABSENT && !sequence->edges.at[number].written)
			give_edge(collapse, number, left_out);
	}
	free(order);
}

struct collapse *collapse_start(struct change *whole, const struct vertex_order *order, Edges *left_out)
{
	struct collapse *collapse = collapse_new();
	sort_graph(whole, order);
	collapse_move(collapse, whole);
	list_left_out(collapse, false, left_out);
	return collapse;
}

void collapse_end(struct collapse *collapse, Edges *left_out)
{
	list_left_out(collapse, true, left_out);
	collapse_free(collapse);
}

/* The move goes through a collapse of the same graph that keeps what either keeps. */
void collapse_restart(struct collapse *collapse, const struct vertex_order *order, struct change *change)
{
	struct collapse_sequence *sequence = &collapse->sequence;
	struct collapse *fresh = collapse_new();
	struct change kept = collapse_whole_graph(collapse, order);
	bool *stays = NEW(bool, sequence->edges.count);
	Indices pinned = {0};
	collapse_move(fresh, &kept);
	for (size_t i = 0; i < kept.added.count; i++) {
		const uint32_t number = sequence_find(sequence, collapse->own.at[kept.added.at[i].u],
						      collapse->own.at[kept.added.at[i].v]);
		stays[number] = true;
		if (!sequence->edges.at[number].written)
			PUSH(pinned, number);
	}
	update(collapse, &(struct sequence_change){.pinned = pinned}, false);
	for (uint32_t number = 0; number < sequence->edges.count; number++) {
		if (sequence->edges.at[number].rank != RANK_KEPT)
			continue;
		if (!sequence->edges.at[number].written)
			give_edge(collapse, number, &change->added);
		if (!stays[number])
			give_edge(collapse, number, &change->removed);
	}
	SWAP(struct collapse, *collapse, *fresh);
	collapse_free(fresh);
	change_free(&kept);
	free(stays);
	free(pinned.at);
}
