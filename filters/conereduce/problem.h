/* What a reduction is given, and where it leaves its pairs. */
#ifndef CONEREDUCE_PROBLEM_H
#define CONEREDUCE_PROBLEM_H

#include "common/topology/pairing.h"
#include "filters/conereduce/bar_choice.h"

struct problem {
	const struct cone *cone;  /* the choice's chapter's */
	struct bar_choice choice; /* pairs of other dimensions, and chains of other bars, may be left out */
	Field field;
	unsigned threads;
	bool chains;
	bool last_cycles; /* those of the bars that need a plug */
	/* With chains, whether the sweep may stop an insertion that no bar needs, and take shortcuts early. Either can
	 * give a bar another valid chain than the one that it has always had in a version 1 stream. */
	bool hurried;
	Step *deaths; /* see pairing.h */
};

/* Work is counted in terms added, with this many more for finding a pivot. It is the same on
 * every machine, so choices made by it are too. */
enum { PIVOT_WORK = 8 };

#endif
