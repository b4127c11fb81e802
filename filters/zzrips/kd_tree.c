#include "filters/zzrips/kd_tree.h"

#include "common/base/threads.h"

#include <math.h>

/* The subtrees at this depth are built in parallel. */
enum { SHARED_DEPTH = 4 };

/* GCC would unroll a short loop whole, and then fail to vectorise it. */
#if defined(__GNUC__) && !defined(__clang__)
#define KEEP_LOOP _Pragma("GCC unroll 4")
#else
#define KEEP_LOOP
#endif

/* The tiles [first, end) under a node. Its halves are the next node, and the one past that half's nodes. */
struct node {
	size_t index, first, end;
};

static struct node lower_half(struct node node)
{
	return (struct node){node.index + 1, node.first, (node.first + node.end) / 2};
}

static struct node upper_half(struct node node)
{
	const size_t middle = (node.first + node.end) / 2;
	return (struct node){node.index + 2 * (middle - node.first), middle, node.end};
}

struct builder {
	struct kd_tree *tree;
	const double *const *positions;
	struct node subtrees[1 << SHARED_DEPTH];
	size_t subtree_count;
};

static void bound(const struct builder *builder, struct node node)
{
	const struct kd_tree *tree = builder->tree;
	double *restrict low = tree->bounds + 2 * tree->dims * node.index, *restrict high = low + tree->dims;
	uint32_t least = NONE;
	for (size_t axis = 0; axis < tree->dims; axis++) {
		low[axis] = HUGE_VAL;
		high[axis] = -HUGE_VAL;
	}
	for (size_t i = node.first * TILE; i < MIN(node.end * TILE, tree->count); i++) {
		const double *position = builder->positions[tree->order[i]];
		least = MIN(least, tree->order[i]);
		for (size_t axis = 0; axis < tree->dims; axis++) {
			low[axis] = MIN(low[axis], position[axis]);
			high[axis] = MAX(high[axis], position[axis]);
		}
	}
	tree->least[node.index] = least;
}

/* Hoare's selection: no point before `rank` lies further along the axis than one from it on. */
static void select_rank(const struct builder *builder, size_t axis, size_t low, size_t high, size_t rank)
{
	const double *const *positions = builder->positions;
	uint32_t *order = builder->tree->order;
	while (high - low > 1) {
		const double pivot = positions[order[low + scramble(low + high) % (high - low)]][axis];
		size_t less = low, more = high;
		for (size_t i = low; i < more;) {
			const uint32_t point = order[i];
			if (positions[point][axis] < pivot) {
				order[i++] = order[less];
				order[less++] = point;
			} else if (positions[point][axis] > pivot) {
				order[i] = order[--more];
				order[more] = point;
			} else {
				i++;
			}
		}
		if (rank >= less && rank < more)
			return;
		if (rank < less)
			high = less;
		else
			low = more;
	}
}

/* Leaves the nodes at `depth` to be split later; a negative one is never reached. */
static void split(struct builder *builder, struct node node, int depth)
{
	const struct kd_tree *tree = builder->tree;
	const double *low = tree->bounds + 2 * tree->dims * node.index, *high = low + tree->dims;
	size_t widest = 0;
	if (!depth) {
		builder->subtrees[builder->subtree_count++] = node;
		return;
	}
	bound(builder, node);
	if (node.end - node.first == 1)
		return;
	for (size_t axis = 1; axis < tree->dims; axis++)
		if (high[axis] - low[axis] > high[widest] - low[widest])
			widest = axis;
	select_rank(builder, widest, node.first * TILE, MIN(node.end * TILE, tree->count),
		    upper_half(node).first * TILE);
	split(builder, lower_half(node), depth - 1);
	split(builder, upper_half(node), depth - 1);
}

static void split_subtree(void *context, size_t task, unsigned worker)
{
	struct builder *builder = context;
	(void)worker;
	split(builder, builder->subtrees[task], -1);
}

static void build(struct kd_tree *tree, const double *const *positions, bool nodes, unsigned threads)
{
	struct builder builder = {.tree = tree, .positions = positions};
	for (uint32_t i = 0; i < tree->count; i++)
		tree->order[i] = i;
	if (nodes && tree->count) {
		tree->bounds = NEW(double, 4 * tree->tile_count * tree->dims);
		tree->least = NEW(uint32_t, 2 * tree->tile_count);
		split(&builder, (struct node){0, 0, tree->tile_count}, SHARED_DEPTH);
		parallel_for(threads, builder.subtree_count, split_subtree, &builder);
	}
	for (size_t i = 0; i < tree->count; i++)
		for (size_t axis = 0; axis < tree->dims; axis++)
			tree->tiles[(i / TILE * tree->dims + axis) * TILE + i % TILE] = positions[tree->order[i]][axis];
}

static void build_in_box(struct kd_tree *tree, const struct cloud *cloud, bool nodes, unsigned threads)
{
	double *flat = NEW(double, cloud->count * cloud->dims);
	const double **positions = NEW(const double *, cloud->count);
	for (uint32_t i = 0; i < cloud->count; i++) {
		positions[i] = flat + i * cloud->dims;
		box_flatten(cloud->box, cloud->positions[i], flat + i * cloud->dims);
	}
	tree->slack = cloud_slack(cloud);
	tree->periods = NEW(double, cloud->dims);
	for (size_t axis = 0; axis < cloud->dims; axis++)
		tree->periods[axis] = cloud->box->periods[axis] > 0 ? cloud->box->periods[axis] : HUGE_VAL;
	build(tree, positions, nodes, threads);
	free(positions);
	free(flat);
}

struct kd_tree tree_new(const struct cloud *cloud, bool nodes, unsigned threads)
{
	struct kd_tree tree = {
		.dims = cloud->dims, .count = cloud->count, .tile_count = (cloud->count + TILE - 1) / TILE};
	tree.simd = simd_widest();
	tree.order = NEW(uint32_t, tree.count);
	tree.tiles = NEW(double, tree.tile_count *TILE *tree.dims);
	if (cloud->box)
		build_in_box(&tree, cloud, nodes, threads);
	else
		build(&tree, cloud->positions, nodes, threads);
	return tree;
}

void tree_free(struct kd_tree *tree)
{
	free(tree->order);
	free(tree->tiles);
	free(tree->bounds);
	free(tree->least);
	free(tree->periods);
}

/* A box with sides along the axes, or a point. The coordinates of its corners are `stride` apart. */
struct extent {
	const double *low, *high;
	size_t stride;
};

/* The squared distances from the points of a tile to an extent. Rounding is monotone, so none exceeds the
 * computed distance to a point inside it. */
static ALWAYS_INLINE void measure(const struct kd_tree *tree, size_t tile, const struct extent *extent, double *squares)
{
	const double *row = tree->tiles + tile * TILE * tree->dims;
	double sums[TILE] = {0};
	for (size_t axis = 0; axis < tree->dims; axis++, row += TILE) {
		const double low = extent->low[axis * extent->stride], high = extent->high[axis * extent->stride];
		if (tree->periods) {
			const double around = tree->periods[axis] - (high - low), slack = tree->slack;
			KEEP_LOOP
			for (size_t i = 0; i < TILE; i++) {
				const double direct = MAX(row[i] - high, low - row[i]),
					     gap = MIN(direct, around - direct) - slack;
				sums[i] += (gap + fabs(gap)) * (gap + fabs(gap)) / 4;
			}
		} else {
			KEEP_LOOP
			for (size_t i = 0; i < TILE; i++) {
				const double gap = row[i] - MIN(MAX(row[i], low), high);
				sums[i] += gap * gap;
			}
		}
	}
	memcpy(squares, sums, sizeof sums);
}

#ifdef SIMD_X86
FOR_AVX2 static void measure_avx2(const struct kd_tree *tree, size_t tile, const struct extent *extent, double *squares)
{
	measure(tree, tile, extent, squares);
}
#endif

static void measure_tile(const struct kd_tree *tree, size_t tile, const struct extent *extent, double *squares)
{
#ifdef SIMD_X86
	if (tree->simd != SIMD_NONE) {
		measure_avx2(tree, tile, extent, squares);
		return;
	}
#endif
	measure(tree, tile, extent, squares);
}

void tile_distances(const struct kd_tree *tree, const struct search *search, size_t place, size_t tile, double *squares)
{
	const double *point = tree->tiles + search->tile * TILE * tree->dims + place;
	measure_tile(tree, tile, &(struct extent){point, point, TILE}, squares);
}

/* A node as the points of a search see it. */
struct view {
	struct node node;
	double gaps[TILE], nearest;
};

static void look_at(const struct kd_tree *tree, struct search *search, unsigned set, struct node node,
		    struct view *view)
{
	const double *low = tree->bounds + 2 * tree->dims * node.index;
	view->node = node;
	view->nearest = HUGE_VAL;
	search->work++;
	measure_tile(tree, search->tile, &(struct extent){low, low + tree->dims, 1}, view->gaps);
	for (; set; set &= set - 1)
		view->nearest = MIN(view->nearest, view->gaps[lowest_bit(set)]);
}

/* Each point has its own reach, so that a lone one does not drag its tile through a crowd. Ties prune too, or else
 * every one of many equal points would meet all the others. */
static unsigned within_reach(const struct kd_tree *tree, const struct search *search, unsigned set,
			     const struct view *view)
{
	const uint32_t least = tree->least[view->node.index];
	unsigned near = 0;
	for (; set; set &= set - 1) {
		const size_t i = lowest_bit(set);
		near |= (unsigned)(least <= search->last[i] ? view->gaps[i] <= search->reach[i]
							    : view->gaps[i] < search->reach[i])
			<< i;
	}
	return near;
}

static bool comes_before(const struct kd_tree *tree, const struct search *search, const struct view *a,
			 const struct view *b)
{
	if (a->nearest != b->nearest || !search->smaller_first)
		return a->nearest < b->nearest;
	return tree->least[a->node.index] < tree->least[b->node.index];
}

static void descend(const struct kd_tree *tree, struct search *search, unsigned set, struct node node)
{
	struct view views[2];
	if (node.end - node.first == 1) {
		search->visit(search, node.first, set);
		return;
	}
	const bool both = lower_half(node).end > search->first_tile;
	look_at(tree, search, set, upper_half(node), &views[0]);
	if (both)
		look_at(tree, search, set, lower_half(node), &views[1]);
	const bool lower_first = both && !comes_before(tree, search, &views[0], &views[1]);
	for (size_t turn = 0; turn <= both; turn++) {
		const struct view *view = &views[turn != lower_first];
		const unsigned near = within_reach(tree, search, set, view);
		if (near)
			descend(tree, search, near, view->node);
	}
}

void tree_search(const struct kd_tree *tree, struct search *search, unsigned set)
{
	if (tree->bounds) {
		descend(tree, search, set, (struct node){0, 0, tree->tile_count});
		return;
	}
	for (size_t tile = search->first_tile; tile < tree->tile_count; tile++)
		search->visit(search, tile, set);
}
