#include "common/topology/blocked_move.h"

static void enter(void *context, const Vertex *vertices, size_t count)
{
	struct blocked_move *move = context;
	simplex_list_add(&move->entering, vertices, count);
	move->entered++;
}

static void leave(void *context, const Vertex *vertices, size_t count)
{
	struct blocked_move *move = context;
	simplex_list_add(&move->leaving, vertices, count);
	move->left++;
}

static void add_edges(struct blocked_move *move, struct graph *graph, const struct change *change, size_t most)
{
	for (size_t i = 0; i < change->born.count; i++)
		enter(move, &change->born.at[i], 1);
	for (size_t i = 0; i < change->added.count && move->entered <= most; i++) {
		graph_cliques(graph, change->added.at[i], false, enter, move, 0);
		graph_link(graph, change->added.at[i]);
	}
}

static void remove_edges(struct blocked_move *move, struct graph *graph, const struct change *change)
{
	for (size_t i = 0; i < change->removed.count; i++) {
		graph_cliques(graph, change->removed.at[i], true, leave, move, 0);
		graph_unlink(graph, change->removed.at[i]);
	}
	for (size_t i = 0; i < change->gone.count; i++)
		leave(move, &change->gone.at[i], 1);
}

/* Gives each the mark, and appends the numbers of those that did not have it. */
static void add_blockers(struct blocked_move *move, struct graph *graph, const SimplexList *list, uint32_t mark,
			 Indices *numbers)
{
	for (size_t i = 0; i < list->count; i += 1 + list->at[i]) {
		const Vertex *vertices = list->at + i + 1;
		uint32_t number = blockers_find(&move->set, vertices, list->at[i]);
		if (number == NONE) {
			graph_cliques_on(graph, vertices, list->at[i], true, leave, move);
			number = blockers_add(&move->set, vertices, list->at[i]);
		}
		if (*blocker_mark(&move->set, number) != mark)
			PUSH(*numbers, number);
		*blocker_mark(&move->set, number) = mark;
	}
}

static void lift_blockers(struct blocked_move *move, struct graph *graph, size_t most)
{
	for (size_t i = 0; i < move->kept.count && move->entered <= most; i++) {
		const uint32_t number = move->kept.at[i];
		if (*blocker_mark(&move->set, number) == move->mark)
			continue;
		blockers_remove(&move->set, number);
		graph_cliques_on(graph, blocker_vertices(&move->set, number), blocker_size(&move->set, number), false,
				 enter, move);
	}
	move->kept.count = 0;
	SWAP(Indices, move->kept, move->next);
}

/* The marks of frames are 1 and 2 by turns. A bridged move must pass through the union, so there it grows first. */
void blocked_move_find(struct blocked_move *move, struct graph *graph, const struct change *change, size_t most)
{
	const uint32_t old_mark = move->mark == 1 ? 1 : 2;
	move->entering.count = move->leaving.count = move->entered = move->left = 0;
	move->mark = 3 - old_mark;
	graph->blockers = &move->set;
	if (!move->bridged)
		remove_edges(move, graph, change);
	add_blockers(move, graph, &move->wanted, move->mark, &move->next);
	add_blockers(move, graph, &move->passing, old_mark, &move->kept);
	if (!move->bridged)
		lift_blockers(move, graph, most);
	add_edges(move, graph, change, most);
	if (move->bridged && move->entered <= most) {
		remove_edges(move, graph, change);
		lift_blockers(move, graph, most);
	}
}

void blocked_move_free(struct blocked_move *move)
{
	free(move->wanted.at);
	free(move->passing.at);
	free(move->entering.at);
	free(move->leaving.at);
	free(move->kept.at);
	free(move->next.at);
	blockers_free(&move->set);
}
