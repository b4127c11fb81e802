/* A hash table of the live simplices, which turns queued steps into the cells of a cone. */
#ifndef TOPOLOGY_LIVE_SIMPLICES_H
#define TOPOLOGY_LIVE_SIMPLICES_H

#include "common/topology/cone.h"

/* A vertex as one word: a short name itself, so that words sort as names do, or a long one's number. */
typedef uint64_t VertexKey;

/* A queue of steps is a list of words: for each step a head, then its vertices' keys in order. */
static inline uint64_t step_head(uint32_t hash, unsigned size, bool inserts)
{
	return pack(hash, size << 1 | inserts);
}

static inline unsigned head_size(uint64_t head)
{
	return low_half(head) >> 1;
}

/* A simplex's hash is the sum of these, so that a face's hash costs one subtraction. */
static inline uint32_t vertex_hash(VertexKey key)
{
	return low_half(scramble(key));
}

struct live_simplices {
	struct cone cone; /* its cells and faces only */
	Step steps;
	struct hash_table table;	/* of offsets into `records` */
	Words records;			/* a cell and its size, then its keys */
	uint32_t unused[DIM_LIMIT + 2]; /* for each size, a list of free records */
	const uint64_t *refused;	/* the head of the step that could not be taken, or NULL */
	unsigned missing;		/* the vertex whose opposite face it lacks, or NONE */
};

void live_open(struct live_simplices *live);

/* Takes the steps until one is refused. A face that goes before its coface is not noticed here. */
void live_take(struct live_simplices *live, const Words *queue);

/* Frees all but the cone. */
void live_close(struct live_simplices *live);

#endif
