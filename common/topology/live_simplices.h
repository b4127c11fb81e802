/* A hash table of the live simplices, which finds the number of the cell and of the faces of each queued step. */
#ifndef TOPOLOGY_LIVE_SIMPLICES_H
#define TOPOLOGY_LIVE_SIMPLICES_H

#include "common/topology/step_words.h"

/* Each live cell has a number, which a later cell takes again. A record is known by its offset, and 0 is none. */
struct live_simplices {
	size_t numbers; /* that have ever been given */
	Indices unused_numbers;
	Indices records;
	Indices buckets;		/* a power of two; the first record of each */
	uint32_t unused[DIM_LIMIT + 2]; /* for each size, the first free record */
	const uint64_t *refused;	/* the head of the step that could not be taken, or NULL */
	unsigned missing;		/* the vertex whose opposite face it lacks, or NONE */
	uint32_t still_needed;		/* the record that it would delete under a coface */
};

void live_open(struct live_simplices *live);

/* Takes the steps until one is refused, and returns their count. Sets `found` to the number of each step's cell, which
 * for an insertion is followed by its faces'. */
size_t live_take(struct live_simplices *live, const Words *queue, Indices *found);

/* Of several cofaces that stand in the way, it names the one whose number has the least rank, if there are ranks. */
_Noreturn void live_refuse(const struct live_simplices *live, const struct name_pool *long_names, const Indices *ranks,
			   struct place place);
void live_close(struct live_simplices *live);

#endif
