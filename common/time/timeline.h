/* Times gathered in any order, and then sorted exactly. A zeroed timeline is empty. */
#ifndef TIME_TIMELINE_H
#define TIME_TIMELINE_H

#include "common/text/decimal.h"

struct timeline {
	ARRAY(struct decimal) times;
	struct arena texts;
};

/* Keeps a copy of a time that has a text, and returns its index. */
uint32_t timeline_add(struct timeline *timeline, struct decimal time);

/* Leaves the distinct times, rising. Returns each old index's new one, for the caller to free.
 * Of the ways to write one time the shortest stays, whatever their order. */
uint32_t *timeline_sort(struct timeline *timeline);
void timeline_free(struct timeline *timeline);

#endif
