/* A stable sort of records of bytes by a key, in a few megabytes of memory and a temporary file. */
#ifndef ZZCHECK_EXTERNAL_SORT_H
#define ZZCHECK_EXTERNAL_SORT_H

#include "common/base/temporary.h"
#include "common/text/text.h"

/* A zeroed sorter is empty. Add all records, and then take them. */
struct sorter {
	Text held; /* the records that are not yet in a run */
	ARRAY(struct held_record {
		uint64_t key;
		size_t start;
	}) order;
	ARRAY(struct run {
		uint64_t key;	      /* of its next record */
		uint64_t offset, end; /* of what is still in the file */
		Text bytes;
		size_t start;
	}) runs; /* sorted stretches of the file; while taking, a heap */
	struct temporary file;
	bool taking;
	size_t taken;
};

void sorter_add(struct sorter *sorter, uint64_t key, struct span record);

/* The record has slack after it, and is valid until the next call. False after the last. */
bool sorter_take(struct sorter *sorter, uint64_t *key, struct span *record);
void sorter_free(struct sorter *sorter);

#endif
