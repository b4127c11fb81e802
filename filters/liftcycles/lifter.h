/* From a chain of a reduced stream to its bar's chain in the prism: the formulas of zigzag-method(7). */
#ifndef LIFTCYCLES_LIFTER_H
#define LIFTCYCLES_LIFTER_H

#include "common/time/moments.h"
#include "common/topology/prism.h"

/* One thread's scratch space. */
struct lifter {
	const struct cone *cone;
	struct sum sum; /* over columns */
	Chain column, boundary, z, w;
	struct prism prism;
	Moments moments; /* of a path: the steps of its prism */
	Words steps;
};

enum lift_fault { LIFT_DONE, LIFT_WRONG_DIMENSION, LIFT_WRONG_COLUMN, LIFT_WRONG_LOW, LIFT_WRONG_BIRTH };

struct lift_result {
	enum lift_fault fault;
	Column found; /* the column at fault, or NONE if the chain or its boundary is zero */
};

struct lifter *lifter_new(const struct cone *cone, Field field);
void lifter_free(struct lifter *lifter);

/* Lifts a column of V, over columns, into the lifter's prism. */
struct lift_result lift_pair(struct lifter *lifter, struct pair pair, const Chain *terms);

/* The same for the terms of a bar in chapters, over cells that are inserted at these moments. The prism gets short
 * steps of its own. */
struct lift_result lift_path(struct lifter *lifter, const struct timed_bar *bar, const Chain *terms,
			     const struct moment *insertions);

#endif
