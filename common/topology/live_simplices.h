/* A hash table of the live simplices, which finds the cell and the faces of each queued step. */
#ifndef TOPOLOGY_LIVE_SIMPLICES_H
#define TOPOLOGY_LIVE_SIMPLICES_H

#include "common/topology/cone.h"
#include "common/topology/step_words.h"

/* It keeps either the whole history, as a cone, or else only numbers for the live cells. */
struct live_simplices {
	bool whole;
	struct cone cone; /* its cells and faces only */
	Step steps;	  /* of the cone, or else of the last queue */
	Indices found;	  /* for each step of the last queue its cell's number, and for an insertion its faces' */
	Indices cofaces;  /* for each number */
	Indices unused_numbers;
	struct hash_table table;	/* of offsets into `records` */
	Words records;			/* a cell or number and its size, its keys, and with a number its faces' */
	uint32_t unused[DIM_LIMIT + 2]; /* for each size, a list of free records */
	const uint64_t *refused;	/* the head of the step that could not be taken, or NULL */
	unsigned missing;		/* the vertex whose opposite face it lacks, or NONE */
	uint32_t still_needed;		/* the number of the cell that it would delete under a coface, or NONE */
};

void live_open(struct live_simplices *live, bool whole);

/* Takes the steps until one is refused. In a whole history, a face that goes before its coface is not noticed here. */
void live_take(struct live_simplices *live, const Words *queue);
_Noreturn void live_refuse(const struct live_simplices *live, const struct name_pool *long_names, struct place place);

/* Frees all but the cone. */
void live_close(struct live_simplices *live);

#endif
