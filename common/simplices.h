/* The simplices alive at one step, found by their vertices. Each step is checked, and each
 * insertion makes a new cell of a cone. */
#ifndef COMMON_SIMPLICES_H
#define COMMON_SIMPLICES_H

#include "common/cone.h"

/* A vertex as one word: a short name itself, so that words sort as names do, or a long one's number. */
typedef uint64_t VertexKey;

struct simplex {
	unsigned size;
	VertexKey keys[DIM_LIMIT + 1];
	struct span names[DIM_LIMIT + 1];
};

struct simplices {
	struct cone *cone;
	struct names long_names;
	struct table table; /* of offsets into `records` */
	Indices records;
	uint32_t unused[DIM_LIMIT + 2]; /* for each size, a list of free records */
};

void simplices_open(struct simplices *alive, struct cone *cone);
void simplices_close(struct simplices *alive);

/* Reads vertices parted by spaces, from a tidy line, and sorts them. */
void simplex_parse(struct simplices *alive, struct span rest, struct place place, struct simplex *simplex);

void simplices_insert(struct simplices *alive, const struct simplex *simplex, Step step, struct place place);
void simplices_delete(struct simplices *alive, const struct simplex *simplex, Step step, struct place place);

#endif
