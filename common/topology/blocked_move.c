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

/* A blocker's mark is its first place in its frame's list, times MARKS, plus the mark of that frame. */
enum { MARKS = 4 };

static bool has_mark(const struct blocked_move *move, uint32_t number, uint32_t mark)
{
	return *blocker_mark(&move->set, number) % MARKS == mark;
}

static bool is_kept_at(const struct blocked_move *move, size_t place, const uint32_t *simplex)
{
	if (place >= move->kept.count || blocker_size(&move->set, move->kept.at[place]) != simplex[0])
		return false;
	const Vertex *vertices = blocker_vertices(&move->set, move->kept.at[place]);
	size_t same = 0;
	while (same < simplex[0] && vertices[same] == simplex[1 + same])
		same++;
	return same == simplex[0];
}

/* Gives each the mark, and appends its number. Blockers that stay mostly keep their
 * order, so the old frame's `next` is tried before the set is searched. */
static void add_blockers(struct blocked_move *move, struct graph *graph, const SimplexList *list, uint32_t mark,
			 Indices *numbers)
{
	for (size_t i = 0, next = 0; i < list->count; i += 1 + list->at[i]) {
		const Vertex *vertices = list->at + i + 1;
		const bool in_turn = is_kept_at(move, next, list->at + i);
		uint32_t number = in_turn ? move->kept.at[next++] : blockers_find(&move->set, vertices, list->at[i]);
		if (number == NONE) {
			graph_cliques_on(graph, vertices, list->at[i], true, leave, move);
			number = blockers_add(&move->set, vertices, list->at[i]);
		} else if (!in_turn && !has_mark(move, number, mark)) {
			next = *blocker_mark(&move->set, number) / MARKS + 1;
		}
		if (!has_mark(move, number, mark))
			*blocker_mark(&move->set, number) = (uint32_t)numbers->count * MARKS + mark;
		PUSH(*numbers, number);
	}
}

static void lift_blockers(struct blocked_move *move, struct graph *graph, size_t most)
{
	for (size_t i = 0; i < move->kept.count && move->entered <= most; i++) {
		const uint32_t number = move->kept.at[i];
		if (has_mark(move, number, move->mark))
			continue;
		*blocker_mark(&move->set, number) = move->mark; /* it may be listed again */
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
