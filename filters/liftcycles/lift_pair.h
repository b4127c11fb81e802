/* From one column of V to its bar's chain in the prism: the formulas of zigzag-method(7). */
#ifndef LIFTCYCLES_LIFT_PAIR_H
#define LIFTCYCLES_LIFT_PAIR_H

#include "common/topology/prism.h"

/* One thread's scratch space. */
struct lifter {
	const struct cone *cone;
	struct sum sum; /* over columns */
	Chain column, boundary, z, w;
	struct prism prism;
};

enum lift_fault { LIFT_DONE, LIFT_WRONG_DIMENSION, LIFT_WRONG_COLUMN, LIFT_WRONG_LOW };

struct lift_result {
	enum lift_fault fault;
	Column found; /* the column at fault, or NONE if the chain or its boundary is zero */
};

struct lifter *lifter_new(const struct cone *cone, Field field);
void lifter_free(struct lifter *lifter);

/* Leaves the chain in the lifter's prism. */
struct lift_result lift_pair(struct lifter *lifter, struct pair pair, const struct term *terms, size_t count);

#endif
