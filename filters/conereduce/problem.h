/* What a reduction is given, and where it leaves its pairs. */
#ifndef CONEREDUCE_PROBLEM_H
#define CONEREDUCE_PROBLEM_H

#include "common/topology/addition_log.h"
#include "common/topology/pairing.h"
#include "filters/conereduce/bar_choice.h"

/* Memory that a cut takes is counted as work, at rates that keep it below the whole run's. */
enum {
	PIVOT_WORK = 8,	     /* to find a pivot */
	ADDITION_WORK = 4,   /* to follow an addition through a log, or to give a term of a chain */
	WORD_WORK = 16,	     /* to hold 32 bits */
	FREE_WORDS = 1 << 20 /* which cost nothing to hold for a while, as the program's own buffers are as large */
};

enum progress { GOING_ON, DONE, OVER_BUDGET };

struct problem {
	const struct cone *cone;  /* the choice's chapter's */
	struct bar_choice choice; /* pairs of other dimensions, and chains of other bars, may be left out */
	Field field;
	unsigned threads;
	bool chains;	  /* of the bars that the choice may need */
	bool last_cycles; /* those of the bars that need a plug */
	/* With chains, whether the sweep may stop an insertion that no bar needs, and take shortcuts early. Either can
	 * give a bar another valid chain than the one that it has always had in a version 1 stream. */
	bool hurried;
	/* For *cut work*, which the whole run might not do: that on the opening, and on cells that last past the cut,
	 * whose true order of deletion is not yet known. */
	Work budget;
	/* Any cuts are --stream's own. Forced ones do without what would change their bars' chains: birth rows in the
	 * lazy reduction, and short blocks in the sweep. */
	bool chosen_cuts;
	bool tries_lazy; /* first, for a short while, as it won in the chapter before */
	bool stands_in;	 /* the sweep runs only because the cut made the lazy reduction expensive */
	Step *deaths;	 /* see pairing.h */
};

/* Whether any valid chains will do. A whole run and forced chapters give each bar the chain that it has always had. */
static inline bool chains_are_free(const struct problem *problem)
{
	return !problem->chains || (problem->hurried && problem->chosen_cuts);
}

#endif
