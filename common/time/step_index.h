/* Numbers from 0 for the steps of a long history that have been met. A zeroed index is empty. */
#ifndef TIME_STEP_INDEX_H
#define TIME_STEP_INDEX_H

#include "common/base/bits.h"
#include "common/base/hash_table.h"

/* Steps that are met together are mostly close, so they share pages, and the table stays in the cache. */
struct step_index {
	struct hash_table table; /* of pages */
	Words pages;		 /* the first step of each */
	Indices numbers;	 /* for each step of each page, or NONE */
	size_t count;
};

/* NONE if the step has not been added. */
uint32_t step_index_find(const struct step_index *index, LongStep step);

/* The step must be new. */
uint32_t step_index_add(struct step_index *index, LongStep step);
void step_index_clear(struct step_index *index);

#endif
