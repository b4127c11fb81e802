#include "common/topology/collapse_sequence.h"

struct collapse_sequence sequence_new(void)
{
	return (struct collapse_sequence){.graph.largest = 3, .stages = {MIDDLE_STAGE, MIDDLE_STAGE, 0}};
}

void sequence_free(struct collapse_sequence *sequence)
{
	free(sequence->edges.at);
	free(sequence->unused.at);
	free(sequence->flipped.at);
	free(sequence->log.at);
	graph_free(&sequence->graph);
}

uint32_t sequence_find(const struct collapse_sequence *sequence, Vertex a, Vertex b)
{
	const struct neighbour_set *set = &sequence->graph.vertices.at[a];
	const uint32_t place = neighbours_find(set, b);
	return place == NONE ? NONE : set->numbers[place];
}

uint32_t sequence_add(struct collapse_sequence *sequence, struct edge edge)
{
	if (!sequence->unused.count) {
		PUSH(sequence->unused, narrow_index(sequence->edges.count, "edges"));
		RESIZE(sequence->edges, sequence->edges.count + 1);
	}
	const uint32_t number = sequence->unused.at[--sequence->unused.count];
	sequence->edges.at[number] = (struct ranked_edge){.edge = edge, .rank = RANK_ABSENT, .dominator = NONE};
	graph_link_numbered(&sequence->graph, edge, number);
	return number;
}

void sequence_remove(struct collapse_sequence *sequence, uint32_t number)
{
	graph_unlink(&sequence->graph, sequence->edges.at[number].edge);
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
