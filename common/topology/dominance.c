#include "common/topology/dominance.h"

enum { MOST_WIDTH = 128, WORDS_AN_EDGE = 16 };

static uint64_t *row_of(const struct dominance *graph, Vertex vertex)
{
	return graph->rows.at + vertex * graph->width;
}

static void flip(struct dominance *graph, Vertex from, Vertex to)
{
	row_of(graph, from)[to / 64] ^= bit(to);
}

void dominance_reset(struct dominance *graph, size_t vertex_count, size_t edge_count)
{
	graph->width = vertex_count / 64 + 1;
	if (graph->width > MOST_WIDTH || vertex_count * graph->width > WORDS_AN_EDGE * edge_count) {
		graph->width = 0;
		for (size_t i = 0; i < graph->sets.count; i++)
			neighbours_clear(&graph->sets.at[i]);
		while (graph->sets.count < vertex_count)
			APPEND(graph->sets, (struct neighbour_set){0});
		return;
	}
	RESIZE(graph->rows, vertex_count * graph->width);
	memset(graph->rows.at, 0, graph->rows.count * sizeof *graph->rows.at);
	for (Vertex vertex = 0; vertex < vertex_count; vertex++)
		flip(graph, vertex, vertex);
}

void dominance_free(struct dominance *graph)
{
	for (size_t i = 0; i < graph->sets.count; i++)
		neighbours_free(&graph->sets.at[i]);
	free(graph->sets.at);
	free(graph->rows.at);
	free(graph->common.at);
	free(graph->shared.at);
}

void dominance_link(struct dominance *graph, struct edge edge)
{
	if (graph->width) {
		flip(graph, edge.u, edge.v);
		flip(graph, edge.v, edge.u);
	} else {
		neighbours_add(&graph->sets.at[edge.u], edge.v, NONE);
		neighbours_add(&graph->sets.at[edge.v], edge.u, NONE);
	}
}

uint32_t dominance_triangles(struct dominance *graph, struct edge edge)
{
	if (!graph->width) {
		neighbours_in_common(&graph->sets.at[edge.u], &graph->sets.at[edge.v], &graph->common);
		return (uint32_t)graph->common.count;
	}
	const uint64_t *left = row_of(graph, edge.u), *right = row_of(graph, edge.v);
	uint32_t count = 0;
	for (size_t i = 0; i < graph->width; i++)
		count += count_bits(left[i] & right[i]);
	return count - 2;
}

/* The rows hold their own vertices, so this also asks that the guess is joined to both ends. */
static bool covers_row(const struct dominance *graph, struct edge edge, Vertex guess)
{
	const uint64_t *left = row_of(graph, edge.u), *right = row_of(graph, edge.v), *own = row_of(graph, guess);
	uint64_t missed = 0;
	for (size_t i = 0; i < graph->width; i++)
		missed |= left[i] & right[i] & ~own[i];
	return !missed;
}

/* A common neighbour that one candidate misses rules out all the others that miss it. */
static Vertex search_rows(const struct dominance *graph, struct edge edge)
{
	const uint64_t *left = row_of(graph, edge.u), *right = row_of(graph, edge.v);
	uint64_t common[MOST_WIDTH], candidates[MOST_WIDTH];
	uint32_t places[MOST_WIDTH];
	size_t count = 0;
	for (uint32_t i = 0; i < graph->width; i++) {
		const uint64_t ends = (i == edge.u / 64 ? bit(edge.u) : 0) | (i == edge.v / 64 ? bit(edge.v) : 0);
		candidates[count] = common[count] = left[i] & right[i] & ~ends;
		places[count] = i;
		count += common[count] != 0;
	}
	for (size_t i = 0; i < count; i++)
		while (candidates[i]) {
			const Vertex candidate = 64 * places[i] + lowest_bit(candidates[i]);
			const uint64_t *own = row_of(graph, candidate);
			size_t j = 0;
			while (j < count && !(common[j] & ~own[places[j]]))
				j++;
			if (j == count)
				return candidate;
			const uint64_t *missed =
				row_of(graph, 64 * places[j] + lowest_bit(common[j] & ~own[places[j]]));
			for (size_t k = i; k < count; k++)
				candidates[k] &= missed[places[k]];
		}
	return NONE;
}

static bool covers_list(struct dominance *graph, Vertex candidate)
{
	if (graph->sets.at[candidate].list.count <= graph->common.count)
		return false;
	neighbours_among(&graph->sets.at[candidate], graph->common, true, &graph->shared);
	return graph->shared.count + 1 == graph->common.count;
}

static Vertex search_lists(struct dominance *graph, struct edge edge, Vertex guess)
{
	const struct neighbour_set *left = &graph->sets.at[edge.u], *right = &graph->sets.at[edge.v];
	neighbours_in_common(left, right, &graph->common);
	if (guess != NONE && neighbours_have(left, guess) && neighbours_have(right, guess) && covers_list(graph, guess))
		return guess;
	const Indices common = graph->common;
	for (size_t i = 0, missed = 0; i < common.count; i++) {
		const struct neighbour_set *own = &graph->sets.at[common.at[i]];
		size_t covered = 0;
		for (; covered < common.count && (missed == i || neighbours_have(own, common.at[missed])); covered++)
			missed = missed + 1 < common.count ? missed + 1 : 0;
		if (covered == common.count)
			return common.at[i];
	}
	return NONE;
}

Vertex dominance_remove(struct dominance *graph, struct edge edge, Vertex guess)
{
	if (!graph->width) {
		const Vertex dominator = search_lists(graph, edge, guess);
		if (dominator != NONE) {
			neighbours_remove(&graph->sets.at[edge.u], edge.v);
			neighbours_remove(&graph->sets.at[edge.v], edge.u);
		}
		return dominator;
	}
	const Vertex dominator = guess != NONE && covers_row(graph, edge, guess) ? guess : search_rows(graph, edge);
	if (dominator != NONE) {
		flip(graph, edge.u, edge.v);
		flip(graph, edge.v, edge.u);
	}
	return dominator;
}
