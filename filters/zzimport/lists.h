/* Dionysus's lists: for each simplex the times at which it enters and leaves, in turn. */
#ifndef ZZIMPORT_LISTS_H
#define ZZIMPORT_LISTS_H

#include "common/base/sort.h"
#include "common/time/timeline.h"
#include "filters/zzimport/simplex_table.h"

struct lists {
	const char *file;
	struct simplex_table table;
	ARRAY(size_t) lines; /* of each simplex */
	struct timeline timeline;
	ARRAY(struct list_event {
		uint32_t time; /* an index of the timeline */
		SimplexId simplex;
		uint32_t size;
	}) events;
};

/* Reads lines such as `0 1 : 0.8 0.95`, or JSON pairs, into zeroed lists. */
void lists_read(struct lists *lists, const char *path);
void lists_free(struct lists *lists);

#endif
