/* Runs a plan. When that returns, or a signal ends the program, no process or temporary file of the run is left. */
#ifndef ZIGZAG_RUN_H
#define ZIGZAG_RUN_H

#include "filters/zigzag/relay.h"

struct run_options {
	const char *filters; /* their folder */
	int result;	     /* the descriptor for it */
	unsigned jobs;	     /* that may run at a time */
	bool live;	     /* the stages after one that fails may still write what they have */
	bool quiet;
	struct names *said; /* the notes that have been passed on, also by earlier runs */
};

struct failure run_plan(const struct plan *plan, const struct run_options *options);

#endif
