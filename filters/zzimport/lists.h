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

/* One simplex's list, as it is read. */
struct list_entry {
	struct simplex simplex;
	SimplexId id;
	size_t count;
	bool stays; /* it has left at time inf */
};

/* Starts the list of the entry's simplex, and then takes its times in turn. */
void lists_add_simplex(struct lists *lists, struct list_entry *entry, struct place place);
void lists_add_time(struct lists *lists, struct list_entry *entry, struct span text, struct place place);
void lists_free(struct lists *lists);

#endif
