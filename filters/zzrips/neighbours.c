#include "filters/zzrips/neighbours.h"

#include "common/base/heap.h"
#include "filters/zzrips/kd_tree.h"

#include <float.h>
#include <math.h>

struct neighbour {
	double square; /* of its distance */
	uint32_t point;
};

static bool is_farther(const void *a, const void *b)
{
	const struct neighbour *left = a, *right = b;
	return left->square != right->square ? left->square > right->square : left->point > right->point;
}

/* The search around the points of one tile. */
struct finder {
	struct search search; /* first, so that a visitor can get back here */
	struct kd_tree tree;
	const struct member *members;
	size_t tile, wanted;
	double radius;
	Edges *edges;
	struct neighbour *nearest; /* for each point of the tile a heap of `wanted`, the farthest first */
};

static void add_edge(struct finder *finder, uint32_t a, uint32_t b)
{
	const struct edge edge = edge_between(finder->members[a].vertex, finder->members[b].vertex);
	APPEND(*finder->edges, edge);
}

/* Whether two points that seem too far apart may have been typed within the radius. Each coordinate may
 * be off by its own rounding, so that a far point elsewhere has no say. */
static bool within_rounding(const struct kd_tree *tree, uint32_t a, uint32_t b, double radius)
{
	const double reach = radius * (1 + DBL_EPSILON * ((double)tree->dims + 2));
	double sum = 0;
	for (size_t axis = 0; axis < tree->dims; axis++) {
		const double left = tree->positions[a][axis], right = tree->positions[b][axis];
		const double gap = fabs(left - right) - DBL_EPSILON * MAX(fabs(left), fabs(right));
		sum += gap > 0 ? gap * gap : 0;
	}
	return sum <= reach * reach;
}

/* A squared distance from the points of the search beyond which nothing is within rounding of the radius. */
static double outer_reach(const struct kd_tree *tree, const struct search *search, double radius)
{
	const double dims = (double)tree->dims;
	double magnitude = 0;
	for (size_t i = 0; i < search->from_count; i++)
		for (size_t axis = 0; axis < tree->dims; axis++)
			magnitude = MAX(magnitude, fabs(tree->positions[search->from[i]][axis]));
	const double reach = radius + 2 * DBL_EPSILON * ((magnitude + radius) * sqrt(dims) + radius * (dims + 2));
	return radius > 0 ? reach * reach : 0;
}

static void join_within_reach(struct search *search, size_t tile)
{
	struct finder *finder = (struct finder *)search;
	const struct kd_tree *tree = &finder->tree;
	double squares[TILE];
	for (size_t i = 0; i < search->from_count; i++) {
		uint64_t near = 0;
		tile_distances(tree, tile, tree->positions[search->from[i]], squares);
		for (size_t j = 0; j < TILE; j++)
			near |= (uint64_t)(squares[j] <= search->reach) << j;
		near &= (bit(tile_size(tree, tile)) - 1) & (tile == finder->tile ? bit(i) - 1 : UINT64_MAX);
		for (; near; near &= near - 1) {
			const uint32_t other = tree->order[tile * TILE + lowest_bit(near)];
			if (squares[lowest_bit(near)] <= finder->radius * finder->radius ||
			    within_rounding(tree, search->from[i], other, finder->radius))
				add_edge(finder, search->from[i], other);
		}
	}
}

static void keep_nearest(struct search *search, size_t tile)
{
	struct finder *finder = (struct finder *)search;
	const struct kd_tree *tree = &finder->tree;
	double squares[TILE];
	search->reach = 0;
	for (size_t i = 0; i < search->from_count; i++) {
		struct neighbour *heap = finder->nearest + i * finder->wanted;
		tile_distances(tree, tile, tree->positions[search->from[i]], squares);
		for (size_t j = 0; j < tile_size(tree, tile); j++) {
			const struct neighbour candidate = {squares[j], tree->order[tile * TILE + j]};
			if (is_farther(heap, &candidate) && candidate.point != search->from[i])
				heap_replace(heap, finder->wanted, &candidate, sizeof candidate, is_farther);
		}
		search->reach = MAX(search->reach, heap->square);
	}
}

static void search_tile(struct finder *finder, const struct edge_rule *rule)
{
	const struct kd_tree *tree = &finder->tree;
	struct search *search = &finder->search;
	*search = (struct search){tree->order + finder->tile * TILE, tile_size(tree, finder->tile), 0, HUGE_VAL,
				  keep_nearest};
	if (!rule->knn) {
		search->first_tile = finder->tile;
		search->reach = outer_reach(tree, search, rule->radius);
		search->visit = join_within_reach;
	}
	for (size_t i = 0; i < search->from_count * finder->wanted; i++)
		finder->nearest[i] = (struct neighbour){HUGE_VAL, NONE};
	tree_search(tree, search);
	for (size_t i = 0; i < search->from_count * finder->wanted; i++)
		add_edge(finder, search->from[i / finder->wanted], finder->nearest[i].point);
}

void find_edges(const struct points *points, const struct member *members, size_t count, const struct edge_rule *rule,
		Edges *edges)
{
	edges->count = 0;
	if (count < 2)
		return;
	struct finder finder = {.tree = tree_new(points, members, count),
				.members = members,
				.wanted = MIN(rule->knn, count - 1),
				.radius = rule->radius,
				.edges = edges};
	const size_t enough = rule->knn ? 2 * rule->max_edges : rule->max_edges; /* both ends may choose an edge */
	finder.nearest = NEW(struct neighbour, TILE * finder.wanted);
	for (; finder.tile < finder.tree.tile_count && edges->count <= enough; finder.tile++)
		search_tile(&finder, rule);
	free(finder.nearest);
	tree_free(&finder.tree);
	if (edges->count <= enough)
		edges_sort(edges);
}
