/* Edelsbrunner's interval tree: the C intervals that hold a step, of m, in O(log m + C). */
#ifndef ZZSLICE_INTERVALS_H
#define ZZSLICE_INTERVALS_H

#include "common/sort.h"

/* Holds the steps from `from` up to, but not with, `to`. */
struct interval {
	Step from, to;
	uint32_t name;
};

/* A zeroed tree is empty. Set `intervals`, then build; a tree may be built again and again. */
struct interval_tree {
	ARRAY(struct interval) intervals;
	Indices centres; /* the distinct starts, rising; the tree is their binary search */
	Indices starts;	 /* where each centre's intervals are in the two lists */
	KeyedList by_start, by_end;
};

void interval_tree_build(struct interval_tree *tree);

/* Replaces `names` by those of the intervals that hold the step. */
void interval_tree_stab(const struct interval_tree *tree, Step step, Indices *names);
void interval_tree_free(struct interval_tree *tree);

#endif
