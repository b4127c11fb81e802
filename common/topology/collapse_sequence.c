#include "common/topology/collapse_sequence.h"

struct collapse_sequence sequence_new(void)
{
	return (struct collapse_sequence){
		.table = hash_table_new(0), .graph.largest = 3, .stages = {MIDDLE_STAGE, MIDDLE_STAGE, 0}};
}

void sequence_free(struct collapse_sequence *sequence)
{
	free(sequence->edges.at);
	free(sequence->unused.at);
	free(sequence->table.slots);
	free(sequence->flipped.at);
	free(sequence->log.at);
	graph_free(&sequence->graph);
}

static uint32_t hash_of(struct edge edge)
{
	return (uint32_t)scramble(edge_key(&edge));
}

/* The slot of the edge, or an empty one. */
static size_t find_slot(const struct collapse_sequence *sequence, struct edge edge)
{
	const struct hash_table *table = &sequence->table;
	const uint32_t hash = hash_of(edge);
	size_t slot = hash_table_first(table, hash);
	while (hash_table_found(table, hash, &slot) &&
	       edge_key(&sequence->edges.at[table->slots[slot].index].edge) != edge_key(&edge))
		slot = hash_table_next(table, slot);
	return slot;
}

uint32_t sequence_find(const struct collapse_sequence *sequence, Vertex a, Vertex b)
{
	return sequence->table.slots[find_slot(sequence, edge_between(a, b))].index;
}

uint32_t sequence_add(struct collapse_sequence *sequence, struct edge edge)
{
	if (!sequence->unused.count) {
		PUSH(sequence->unused, narrow_index(sequence->edges.count, "edges"));
		RESIZE(sequence->edges, sequence->edges.count + 1);
	}
	const uint32_t number = sequence->unused.at[--sequence->unused.count];
	sequence->edges.at[number] = (struct ranked_edge){.edge = edge, .rank = RANK_ABSENT, .dominator = NONE};
	hash_table_insert(&sequence->table, hash_of(edge), number);
	graph_link(&sequence->graph, edge);
	return number;
}

void sequence_remove(struct collapse_sequence *sequence, uint32_t number)
{
	const struct edge edge = sequence->edges.at[number].edge;
	hash_table_remove(&sequence->table, find_slot(sequence, edge));
	graph_unlink(&sequence->graph, edge);
	PUSH(sequence->unused, number);
}

void sequence_begin_trial(struct collapse_sequence *sequence)
{
	sequence->trial = true;
	sequence->stages_before_trial = sequence->stages;
}

void sequence_undo(struct collapse_sequence *sequence)
{
	while (sequence->log.count) {
		const struct old_rank old = sequence->log.at[--sequence->log.count];
		sequence->edges.at[old.number].rank = old.rank;
		sequence->edges.at[old.number].dominator = old.dominator;
	}
	sequence->stages = sequence->stages_before_trial;
	sequence->trial = false;
}
