/* What a reduction is given, and where it leaves its pairs. */
#ifndef CONEREDUCE_PROBLEM_H
#define CONEREDUCE_PROBLEM_H

#include "common/command/ranking.h"
#include "common/topology/pairing.h"

struct problem {
	const struct cone *cone;
	Field field;
	unsigned threads;
	const struct selection *wanted; /* pairs of other dimensions, and chains of other bars, may be left out */
	bool chains;
	Step *deaths; /* see pairing.h */
	/* For one chapter of a longer history. */
	bool last_cycles; /* those of the bars that are alive at the end, below the top dimension, are needed */
	bool (*needs_chain)(const void *context, const struct bar *bar); /* NULL leaves that to the selection */
	const void *context;
};

/* Work is counted in terms added, with this many more for finding a pivot. It is the same on
 * every machine, so choices made by it are too. */
enum { PIVOT_WORK = 8 };

#endif
