/* The times at which rows end, earliest first. Each has a number, which holds until the next end is made.
 *
 * Ends that are made in order, as those of windows and frames are, wait in a queue. Others wait in a heap, and are
 * found by their text. One set of ends uses only one of the two. */
#ifndef ZZGRAPH_ENDS_H
#define ZZGRAPH_ENDS_H

#include "common/text/name_pool.h"
#include "common/time/timeline.h"

/* A zeroed one is empty. */
struct ends {
	Indices first_rows; /* for each number, the start of the owner's list of rows; NONE at first */

	struct timeline queue; /* an end's number is its index */
	size_t passed;	       /* the ends of the queue before this one are over */

	struct name_pool texts; /* an end's number is that of its text */
	ARRAY(struct numbered_end {
		struct decimal time;
		uint32_t number;
	}) heap;
};

/* Takes over a sorted timeline as the queue of empty ends, whose numbers then hold throughout. */
void ends_adopt(struct ends *ends, const struct timeline *timeline);

/* The number of a new end that is later than all others. */
uint32_t ends_append(struct ends *ends, const struct decimal *time);

/* The number of the end at any time, which is made if it is new. */
uint32_t ends_find(struct ends *ends, const struct decimal *time);

/* The time of the earliest end, or NULL. */
static inline const struct decimal *ends_first(const struct ends *ends)
{
	if (ends->heap.count)
		return &ends->heap.at[0].time;
	return ends->passed < ends->queue.times.count ? &ends->queue.times.at[ends->passed] : NULL;
}

/* Takes away the earliest end, and returns its first row. */
uint32_t ends_pass(struct ends *ends);
void ends_free(struct ends *ends);

#endif
