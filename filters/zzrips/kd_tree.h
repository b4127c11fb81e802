/* Points in tiles, for a vectorised scan of distances, under a k-d tree that prunes the scan. The squared
 * distances are those of cloud_square; in a periodic box they are lower bounds on those. */
#ifndef ZZRIPS_KD_TREE_H
#define ZZRIPS_KD_TREE_H

#include "common/base/simd.h"
#include "filters/zzrips/cloud.h"

/* Above TREE_DIMS a tree prunes little, unless the points lie near something of few dimensions. */
enum { TILE = 16, TREE_DIMS = 12 };

struct kd_tree {
	size_t dims, count, tile_count;
	enum simd simd;
	uint32_t *order; /* the points, tile by tile */
	double *tiles;	 /* a tile is `dims` rows of TILE coordinates */
	double *bounds;	 /* each node's least and greatest coordinates; NULL if there are only tiles */
	uint32_t *least; /* each node's least point */
	double *periods; /* of each axis, infinite where it has none; NULL without a box */
	double slack;	 /* in a box, cloud_slack */
};

/* Without `nodes`, every search scans every tile. */
struct kd_tree tree_new(const struct cloud *cloud, bool nodes, unsigned threads);
void tree_free(struct kd_tree *tree);

static inline size_t tile_size(const struct kd_tree *tree, size_t tile)
{
	return MIN(TILE, tree->count - tile * TILE);
}

/* A search around some of the points of one tile. Sets of them have a bit for each place in the tile. */
struct search {
	size_t tile, first_tile;
	double reach[TILE];  /* squared; `visit` may lower it */
	uint32_t last[TILE]; /* of the points exactly at the reach, the greatest that matters */
	bool smaller_first;  /* of two nodes that are equally near, the one with the smaller point is visited first */
	size_t work;	     /* counts the nodes tried */
	void (*visit)(struct search *search, size_t tile, unsigned near);
};

/* The squared distances from the point at a place in the search's tile to the points of a tile. */
void tile_distances(const struct kd_tree *tree, const struct search *search, size_t place, size_t tile,
		    double *squares);

/* Visits each tile from `first_tile` on that may have a point within the reach of some of the set, with
 * those, and the nearer tiles first. The order of the tiles, and within them, shows in the oscillating zigzag. */
void tree_search(const struct kd_tree *tree, struct search *search, unsigned set);

#endif
