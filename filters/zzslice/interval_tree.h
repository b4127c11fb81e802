/* Edelsbrunner's interval tree: the C intervals that hold a step, of m, in O(log m + C). */
#ifndef ZZSLICE_INTERVAL_TREE_H
#define ZZSLICE_INTERVAL_TREE_H

#include "common/base/sort.h"

/* Holds the steps from `from` up to, but not with, `to`. */
struct interval {
	Step from, to;
	uint32_t name;
};

struct interval_node {
	Step centre;	/* the start of some interval */
	Step from, to;	/* the union of its intervals, so that a search reads the lists only where it finds some */
	uint32_t first; /* where those are in the two lists */
};

/* The intervals of every node, node by node. */
typedef ARRAY(struct listed_interval {
	uint32_t node;
	Step end; /* its start, or the complement of its end, so that both lists rise */
	uint32_t name;
}) NodeLists;

/* A zeroed tree is empty. Set `intervals`, then build; a tree may be built again and again. */
struct interval_tree {
	ARRAY(struct interval) intervals;
	ARRAY(struct interval_node) nodes; /* by rising centre; the tree is their binary search */
	NodeLists by_start, by_end;
};

void interval_tree_build(struct interval_tree *tree);

/* Replaces `names` by those of the intervals that hold the step. */
void interval_tree_stab(const struct interval_tree *tree, Step step, Indices *names);
void interval_tree_free(struct interval_tree *tree);

#endif
