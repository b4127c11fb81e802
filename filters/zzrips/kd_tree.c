#include "filters/zzrips/kd_tree.h"

#include <math.h>

/* Above this, boxes prune too little to pay for themselves. */
enum { TREE_DIMS = 12 };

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

static void bound(const struct kd_tree *tree, const uint32_t *points, size_t count, double *box)
{
	for (size_t axis = 0; axis < tree->dims; axis++) {
		double least = HUGE_VAL, most = -HUGE_VAL;
		for (size_t i = 0; i < count; i++) {
			least = MIN(least, tree->positions[points[i]][axis]);
			most = MAX(most, tree->positions[points[i]][axis]);
		}
		box[2 * axis] = least;
		box[2 * axis + 1] = most;
	}
}

/* Hoare's selection: no point before `rank` lies further along the axis than one from it on. */
static void select_rank(const struct kd_tree *tree, size_t axis, size_t low, size_t high, size_t rank)
{
	uint32_t *order = tree->order;
	while (high - low > 1) {
		const double pivot = tree->positions[order[low + scramble(low + high) % (high - low)]][axis];
		size_t less = low, more = high;
		for (size_t i = low; i < more;) {
			const uint32_t point = order[i];
			if (tree->positions[point][axis] < pivot) {
				order[i++] = order[less];
				order[less++] = point;
			} else if (tree->positions[point][axis] > pivot) {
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

static void split(const struct kd_tree *tree, struct node node)
{
	const size_t low = node.first * TILE, high = MIN(node.end * TILE, tree->count);
	double *box = tree->boxes + 2 * tree->dims * node.index;
	size_t widest = 0;
	bound(tree, tree->order + low, high - low, box);
	if (node.end - node.first == 1)
		return;
	for (size_t axis = 1; axis < tree->dims; axis++)
		if (box[2 * axis + 1] - box[2 * axis] > box[2 * widest + 1] - box[2 * widest])
			widest = axis;
	select_rank(tree, widest, low, high, upper_half(node).first * TILE);
	split(tree, lower_half(node));
	split(tree, upper_half(node));
}

struct kd_tree tree_new(const struct points *points, const struct member *members, size_t count)
{
	struct kd_tree tree = {.dims = points->dims, .count = count, .tile_count = (count + TILE - 1) / TILE};
	tree.simd = simd_widest();
	tree.positions = NEW(const double *, count);
	tree.order = NEW(uint32_t, count);
	tree.tiles = NEW(double, tree.tile_count *TILE *tree.dims);
	for (uint32_t i = 0; i < count; i++) {
		tree.positions[i] = member_position(points, &members[i]);
		tree.order[i] = i;
	}
	if (tree.dims <= TREE_DIMS && count) {
		tree.boxes = NEW(double, 4 * tree.tile_count * tree.dims);
		split(&tree, (struct node){0, 0, tree.tile_count});
	}
	for (size_t i = 0; i < count; i++)
		for (size_t axis = 0; axis < tree.dims; axis++) {
			const double value = tree.positions[tree.order[i]][axis];
			tree.tiles[(i / TILE * tree.dims + axis) * TILE + i % TILE] = value;
		}
	return tree;
}

void tree_free(struct kd_tree *tree)
{
	free(tree->positions);
	free(tree->order);
	free(tree->tiles);
	free(tree->boxes);
}

static ALWAYS_INLINE void scan(const double *restrict tile, const double *restrict position, size_t dims,
			       double *restrict squares)
{
	double sums[TILE] = {0};
	for (size_t axis = 0; axis < dims; axis++, tile += TILE)
		for (size_t i = 0; i < TILE; i++)
			sums[i] += (tile[i] - position[axis]) * (tile[i] - position[axis]);
	memcpy(squares, sums, sizeof sums);
}

#ifdef SIMD_X86
FOR_AVX2 static void scan_avx2(const double *tile, const double *position, size_t dims, double *squares)
{
	scan(tile, position, dims, squares);
}
#endif

void tile_distances(const struct kd_tree *tree, size_t tile, const double *position, double *squares)
{
	const double *coordinates = tree->tiles + tile * TILE * tree->dims;
#ifdef SIMD_X86
	if (tree->simd != SIMD_NONE) {
		scan_avx2(coordinates, position, tree->dims, squares);
		return;
	}
#endif
	scan(coordinates, position, tree->dims, squares);
}

/* Rounding is monotone, so this never exceeds a computed distance between points of the two boxes. */
static double gap_to(const struct kd_tree *tree, const double *box, struct node node)
{
	const double *other = tree->boxes + 2 * tree->dims * node.index;
	double sum = 0;
	for (size_t i = 0; i < 2 * tree->dims; i += 2) {
		const double gap = MAX(box[i] - other[i + 1], other[i] - box[i + 1]);
		sum += gap > 0 ? gap * gap : 0;
	}
	return sum;
}

static void descend(const struct kd_tree *tree, struct search *search, const double *box, struct node node, double gap)
{
	if (gap > search->reach || node.end <= search->first_tile)
		return;
	if (node.end - node.first == 1) {
		search->visit(search, node.first);
		return;
	}
	const struct node halves[] = {lower_half(node), upper_half(node)};
	const double gaps[] = {gap_to(tree, box, halves[0]), gap_to(tree, box, halves[1])};
	const bool upper_first = gaps[1] < gaps[0];
	descend(tree, search, box, halves[upper_first], gaps[upper_first]);
	descend(tree, search, box, halves[!upper_first], gaps[!upper_first]);
}

void tree_search(const struct kd_tree *tree, struct search *search)
{
	double box[2 * TREE_DIMS] = {0};
	if (tree->boxes) {
		bound(tree, search->from, search->from_count, box);
		descend(tree, search, box, (struct node){0, 0, tree->tile_count}, 0);
		return;
	}
	for (size_t tile = search->first_tile; tile < tree->tile_count; tile++)
		search->visit(search, tile);
}
