/* The sweep: a reduction in time order that touches live cells only; see zigzag-method(7).
 * The dimensions follow each other through time, a block of steps
 * behind, on as many threads as there are. */
#ifndef CONEREDUCE_SWEEP_H
#define CONEREDUCE_SWEEP_H

#include "common/topology/addition_log.h"
#include "filters/conereduce/problem.h"

struct sweep;

struct sweep_state {
	enum progress progress;
	size_t full_blocks;	    /* that are done */
	size_t blocks_done, blocks; /* the same, with the short ones counted by their steps; and all */
	Work work;		    /* over budget, this and the next depend on the threads */
	Work cut_work;		    /* of the dimension that has taken most of its budget */
	Work usual_work;	    /* all but the cut work */
};

struct sweep *sweep_new(const struct problem *problem);

/* Goes on until this many full blocks are done, or all. It goes further while each dimension is on course to take less
 * work than `cheap`, since a stop leaves the threads idle. */
struct sweep_state sweep_advance(struct sweep *sweep, size_t blocks, Work cheap);

/* For a selected bar. Without chains, the plan is only the cone over a live bar's last cycle. */
struct chain_plan sweep_plan(const struct sweep *sweep, const struct bar *bar);
void sweep_free(struct sweep *sweep);

#endif
