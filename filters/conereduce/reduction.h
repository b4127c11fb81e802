/* The choice between the two methods. It goes by counted work, so it is the same on every run. */
#ifndef CONEREDUCE_REDUCTION_H
#define CONEREDUCE_REDUCTION_H

#include "filters/conereduce/lazy.h"
#include "filters/conereduce/sweep.h"

enum method { METHOD_AUTO, METHOD_LAZY, METHOD_SWEEP };

/* With both, the lazy reduction has the co and oc bars, and the sweep the others. */
struct reduction {
	struct problem problem;
	enum method method;
	enum method winner; /* which found the pairs */
	struct lazy *lazy;
	struct sweep *sweep;
	Work sweep_work, usual_work; /* the second is the part that is no cut work */
	Work cut_work;		     /* the winner's */
};

/* Fills in the problem's deaths, which it allocates. Returns false if it gives up, over the problem's budget. */
bool reduction_find_pairs(struct reduction *reduction);

/* Prepares the plans of the three lists of bars that choice_apply gives. */
void reduction_prepare_chains(struct reduction *reduction, const Bars *chosen, const Bars *live, const Bars *at_ends);
struct chain_plan reduction_plan(const struct reduction *reduction, const struct bar *bar);
void reduction_free(struct reduction *reduction);

#endif
