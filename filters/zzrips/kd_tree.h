/* Points in tiles, for a vectorised scan of distances, under a k-d tree that prunes in low dimensions.
 * Each squared distance is summed coordinate by coordinate, so it is the same on every path. */
#ifndef ZZRIPS_KD_TREE_H
#define ZZRIPS_KD_TREE_H

#include "common/base/simd.h"
#include "formats/points/point_frames.h"

enum { TILE = 16 };

struct kd_tree {
	size_t dims, count, tile_count;
	enum simd simd;
	const double **positions; /* of each point */
	uint32_t *order;	  /* the points, tile by tile */
	double *tiles;		  /* a tile is `dims` rows of TILE coordinates */
	double *boxes;		  /* each node's least and greatest coordinates; NULL in high dimensions */
};

/* The points are these members, numbered from 0. */
struct kd_tree tree_new(const struct points *points, const struct member *members, size_t count);
void tree_free(struct kd_tree *tree);

static inline size_t tile_size(const struct kd_tree *tree, size_t tile)
{
	return MIN(TILE, tree->count - tile * TILE);
}

/* The squared distances from a position to the points of a tile. */
void tile_distances(const struct kd_tree *tree, size_t tile, const double *position, double *squares);

struct search {
	const uint32_t *from; /* the points to search around */
	size_t from_count;
	size_t first_tile;
	double reach; /* squared; `visit` may lower it */
	void (*visit)(struct search *search, size_t tile);
};

/* Visits each tile from `first_tile` on that may have a point within reach, the nearer ones first. */
void tree_search(const struct kd_tree *tree, struct search *search);

#endif
