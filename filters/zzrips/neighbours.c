#include "filters/zzrips/neighbours.h"

#include "common/base/heap.h"
#include "common/base/threads.h"
#include "filters/zzrips/all_pairs.h"
#include "filters/zzrips/grid.h"
#include "filters/zzrips/kd_tree.h"

#include <math.h>

enum {
	TILES_A_TASK = 16,
	FEW_POINTS = 64,    /* for fewer, a plain scan of the tiles is fastest */
	MANY_POINTS = 8192, /* from here on, to build a tree costs little beside comparing all pairs */
	TRIED_TILES = 8,
	HEAP_BUDGET = 1 << 22, /* neighbours that all the threads together may hold */
};

struct neighbour {
	double square; /* of its distance */
	uint32_t point;
};

static bool is_farther(const void *a, const void *b)
{
	const struct neighbour *left = a, *right = b;
	return left->square != right->square ? left->square > right->square : left->point > right->point;
}

struct tree_job {
	const struct cloud *cloud;
	struct kd_tree tree;
	double radius;
	size_t wanted; /* neighbours; 0 to join by the radius */
	struct edge_sink *sink;
};

/* The search around the points of one tile. */
struct finder {
	struct search search; /* first, so that a visitor can get back here */
	const struct tree_job *job;
	const uint32_t *points;	   /* of the tile */
	struct neighbour *nearest; /* for each of them a heap of `wanted`, the farthest first */
	double *offset;
	struct edge_buffer found;
};

/* The points of a tile that may be within the reach of the point at this place. */
static unsigned scan_tile(struct finder *finder, size_t place, size_t tile, double *squares)
{
	const struct kd_tree *tree = &finder->job->tree;
	const double reach = finder->search.reach[place];
	unsigned near = 0;
	finder->search.work++;
	tile_distances(tree, &finder->search, place, tile, squares);
	for (size_t j = 0; j < TILE; j++)
		near |= (unsigned)(squares[j] <= reach) << j;
	return near & (unsigned)(bit(tile_size(tree, tile)) - 1);
}

static void join_within_reach(struct search *search, size_t tile, unsigned set)
{
	struct finder *finder = (struct finder *)search;
	const struct tree_job *job = finder->job;
	const double certain = job->cloud->box ? -1 : job->radius * job->radius;
	double squares[TILE];
	for (; set; set &= set - 1) {
		const size_t i = lowest_bit(set);
		uint64_t near = scan_tile(finder, i, tile, squares) & (tile == search->tile ? bit(i) - 1 : UINT64_MAX);
		for (; near; near &= near - 1) {
			const uint32_t other = job->tree.order[tile * TILE + lowest_bit(near)];
			if (squares[lowest_bit(near)] <= certain ||
			    cloud_within(job->cloud, finder->points[i], other, job->radius, finder->offset))
				buffer_add(&finder->found, finder->points[i], other);
		}
	}
}

static void keep_nearest(struct search *search, size_t tile, unsigned set)
{
	struct finder *finder = (struct finder *)search;
	const struct tree_job *job = finder->job;
	double squares[TILE];
	for (; set; set &= set - 1) {
		const size_t i = lowest_bit(set);
		struct neighbour *heap = finder->nearest + i * job->wanted;
		for (unsigned near = scan_tile(finder, i, tile, squares); near; near &= near - 1) {
			struct neighbour candidate = {squares[lowest_bit(near)],
						      job->tree.order[tile * TILE + lowest_bit(near)]};
			if (!is_farther(heap, &candidate) || candidate.point == finder->points[i])
				continue;
			if (job->cloud->box)
				candidate.square =
					cloud_square(job->cloud, finder->points[i], candidate.point, finder->offset);
			if (is_farther(heap, &candidate))
				heap_replace(heap, job->wanted, &candidate, sizeof candidate, is_farther);
		}
		search->reach[i] = heap->square;
		search->last[i] = heap->point;
	}
}

static void search_tile(struct finder *finder, size_t tile)
{
	const struct tree_job *job = finder->job;
	struct search *search = &finder->search;
	const size_t size = tile_size(&job->tree, tile);
	finder->points = job->tree.order + tile * TILE;
	search->tile = tile;
	search->first_tile = job->wanted ? 0 : tile;
	for (size_t i = 0; i < size; i++) {
		search->reach[i] = job->wanted ? HUGE_VAL
					       : outer_reach(job->cloud, cloud_magnitude(job->cloud, finder->points[i]),
							     job->radius);
		search->last[i] = NONE;
	}
	for (size_t i = 0; i < size * job->wanted; i++)
		finder->nearest[i] = (struct neighbour){HUGE_VAL, NONE};
	tree_search(&job->tree, search, (unsigned)(bit(size) - 1));
	for (size_t i = 0; i < size; i++)
		for (size_t j = 0; j < job->wanted; j++)
			buffer_add(&finder->found, finder->points[i], finder->nearest[i * job->wanted + j].point);
}

/* Searches around every `stride`th tile in [first, end). Returns the nodes and tiles that were measured. */
static size_t search_tiles(const struct tree_job *job, size_t first, size_t end, size_t stride)
{
	struct finder finder = {
		.search.visit = job->wanted ? keep_nearest : join_within_reach,
		.search.smaller_first = true,
		.job = job,
		.nearest = NEW(struct neighbour, TILE * job->wanted),
		.offset = NEW(double, job->cloud->dims),
		.found.sink = job->sink,
	};
	for (size_t tile = first; tile < MIN(end, job->tree.tile_count) && !job->sink->overflowed; tile += stride)
		search_tile(&finder, tile);
	buffer_flush(&finder.found);
	free(finder.nearest);
	free(finder.offset);
	return finder.search.work;
}

static void search_task(void *job, size_t task, unsigned worker)
{
	(void)worker;
	search_tiles(job, task * TILES_A_TASK, (task + 1) * TILES_A_TASK, 1);
}

/* Tries a few tiles. To measure a tile takes about as long as all_pairs takes for 64 pairs. */
static bool tree_helps(const struct tree_job *job)
{
	const size_t stride = job->tree.tile_count / TRIED_TILES;
	const size_t work = search_tiles(job, stride / 2, job->tree.tile_count, stride);
	job->sink->edges->count = 0;
	return work * 64 < job->tree.count * TRIED_TILES * TILE / 2;
}

static void search_cloud(struct tree_job *job, unsigned threads)
{
	const struct cloud *cloud = job->cloud;
	const bool nodes = cloud->dims <= TREE_DIMS || cloud->count >= MANY_POINTS;
	bool by_tree = cloud->dims <= TREE_DIMS || cloud->box || cloud->count < FEW_POINTS;
	if (by_tree || nodes) {
		job->tree = tree_new(cloud, nodes, threads);
		by_tree = by_tree || tree_helps(job);
		if (by_tree)
			parallel_for((unsigned)MIN(threads, 1 + HEAP_BUDGET / (TILE * job->wanted + 1)),
				     (job->tree.tile_count + TILES_A_TASK - 1) / TILES_A_TASK, search_task, job);
		tree_free(&job->tree);
	}
	if (!by_tree)
		all_pairs(cloud, job->wanted, job->radius, threads, job->sink);
}

bool find_edges(const struct cloud *cloud, const struct edge_rule *rule, unsigned threads, Edges *edges)
{
	edges->count = 0;
	if (cloud->count < 2)
		return true;
	/* Both ends may choose an edge. */
	struct edge_sink sink = {.edges = edges, .most = rule->knn ? 2 * rule->max_edges : rule->max_edges};
	struct tree_job job = {
		.cloud = cloud, .radius = rule->radius, .wanted = MIN(rule->knn, cloud->count - 1), .sink = &sink};
	if (job.wanted > sink.most / cloud->count)
		return false;
	pthread_mutex_init(&sink.lock, NULL);
	if (rule->knn || !grid_join(cloud, rule->radius, threads, &sink))
		search_cloud(&job, threads);
	pthread_mutex_destroy(&sink.lock);
	if (sink.overflowed)
		return false;
	edges_sort(edges);
	return edges->count <= rule->max_edges;
}
