#include "common/topology/collapse_replay.h"

/* The edges that wait are tried again after RETRY_FACTOR times as many others. The last rounds end once one removes
 * less than one in STOP_RATIO. */
enum { RETRY_FACTOR = 2, LEAST_RETRY_WAIT = 32, STOP_RATIO = 256, LOOK_AHEAD = 8 };

static inline bool try_to_remove(struct replay *replay, uint32_t number)
{
	struct collapse_sequence *sequence = replay->sequence;
	const struct edge edge = sequence->edges.at[number].edge;
	const Vertex dominator = dominance_remove(&replay->graph, edge, sequence->edges.at[number].dominator);
	if (dominator == NONE)
		return false;
	replay->last_loss.at[edge.u] = replay->last_loss.at[edge.v] = ++replay->removals;
	if (!sequence->trial)
		sequence_set(sequence, number, pack(MIDDLE_STAGE + replay->removals, 0), dominator);
	return true;
}

/* An edge can become dominated only when one of its ends loses an edge. Returns whether another round is worth its
 * time. */
static bool retry_waiting(struct replay *replay)
{
	const uint32_t *last_loss = replay->last_loss.at;
	const size_t before = replay->waiting.count;
	size_t count = 0;
	for (size_t i = 0; i < before; i++) {
		struct waiting_edge waiting = replay->waiting.at[i];
		if (MAX(last_loss[waiting.edge.u], last_loss[waiting.edge.v]) > waiting.removals &&
		    try_to_remove(replay, waiting.number))
			continue;
		waiting.removals = replay->removals;
		replay->waiting.at[count++] = waiting;
	}
	replay->waiting.count = count;
	return (before - count) * STOP_RATIO > before;
}

/* The keys are small, so one pass of counting sorts them. */
static void sort_by_key(struct replay *replay, const Words *edges)
{
	uint32_t most = 0;
	for (size_t i = 0; i < edges->count; i++)
		most = MAX(most, high_half(edges->at[i]));
	RESIZE(replay->starts, (size_t)most + 2);
	RESIZE(replay->sorted, edges->count);
	uint32_t *starts = memset(replay->starts.at, 0, replay->starts.count * sizeof *starts);
	for (size_t i = 0; i < edges->count; i++)
		starts[high_half(edges->at[i]) + 1]++;
	for (uint32_t key = 0; key < most; key++)
		starts[key + 1] += starts[key];
	for (size_t i = 0; i < edges->count; i++)
		replay->sorted.at[starts[high_half(edges->at[i])]++] = low_half(edges->at[i]);
}

/* Tries each edge of a list, and empties it. */
static void remove_by_key(struct replay *replay, Words *edges)
{
	const struct ranked_edge *all = replay->sequence->edges.at;
	sort_by_key(replay, edges);
	const Indices sorted = replay->sorted;
	for (size_t i = 0, tried = 0; i < sorted.count; i++) {
		if (i + LOOK_AHEAD < sorted.count)
			PREFETCH(&all[sorted.at[i + LOOK_AHEAD]]);
		if (!try_to_remove(replay, sorted.at[i]))
			APPEND(replay->waiting,
			       (struct waiting_edge){all[sorted.at[i]].edge, sorted.at[i], replay->removals});
		if (++tried > LEAST_RETRY_WAIT + RETRY_FACTOR * replay->waiting.count) {
			retry_waiting(replay);
			tried = 0;
		}
	}
	while (retry_waiting(replay))
		continue;
	edges->count = 0;
}

/* Edges with few triangles go first. They lie at the rim of a cluster, and their loss frees those inside. */
static void remove_by_triangles(struct replay *replay, Words *edges)
{
	for (size_t i = 0; i < edges->count; i++) {
		const uint32_t number = low_half(edges->at[i]);
		edges->at[i] =
			pack(dominance_triangles(&replay->graph, replay->sequence->edges.at[number].edge), number);
	}
	remove_by_key(replay, edges);
}

/* Builds the graph, and puts each edge that may be removed into one of the two lists. */
static void list_edges(struct replay *replay, const Indices *arriving, bool from_scratch)
{
	const struct collapse_sequence *sequence = replay->sequence;
	dominance_reset(&replay->graph, sequence->vertex_count, sequence->edges.count - sequence->unused.count);
	for (uint32_t number = 0; number < sequence->edges.count; number++) {
		const struct ranked_edge *edge = &sequence->edges.at[number];
		if (edge->rank == RANK_ABSENT)
			continue;
		dominance_link(&replay->graph, edge->edge);
		if (from_scratch)
			PUSH(replay->unordered, number);
		else if (edge->rank != RANK_KEPT)
			PUSH(replay->ordered, pack(high_half(edge->rank) - sequence->stages.first, number));
	}
	for (size_t i = 0; i < arriving->count; i++)
		if (sequence->edges.at[arriving->at[i]].rank == RANK_ABSENT) {
			dominance_link(&replay->graph, sequence->edges.at[arriving->at[i]].edge);
			PUSH(replay->unordered, arriving->at[i]);
		}
}

void sequence_replay(struct collapse_sequence *sequence, const struct sequence_change *change, struct replay *replay,
		     bool from_scratch)
{
	replay->sequence = sequence;
	replay->removals = 0;
	replay->waiting.count = 0;
	RESIZE(replay->last_loss, sequence->vertex_count);
	memset(replay->last_loss.at, 0, sequence->vertex_count * sizeof *replay->last_loss.at);
	for (size_t i = 0; i < change->leaving.count; i++)
		sequence_set(sequence, change->leaving.at[i], RANK_ABSENT, NONE);
	for (size_t i = 0; i < change->pinned.count; i++)
		sequence_set(sequence, change->pinned.at[i], RANK_KEPT, NONE);
	list_edges(replay, &change->arriving, from_scratch);

	remove_by_triangles(replay, &replay->unordered);
	remove_by_key(replay, &replay->ordered);

	for (size_t i = 0; i < replay->waiting.count; i++)
		sequence_set(sequence, replay->waiting.at[i].number, RANK_KEPT, NONE);
	sequence->stages = (struct stages){MIDDLE_STAGE, MIDDLE_STAGE + replay->removals, 0};
}

void replay_free(struct replay *replay)
{
	dominance_free(&replay->graph);
	free(replay->last_loss.at);
	free(replay->unordered.at);
	free(replay->ordered.at);
	free(replay->starts.at);
	free(replay->sorted.at);
	free(replay->waiting.at);
}
