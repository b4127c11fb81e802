/* The whole plan for a command line: one run or a scan, in pieces or not. */
#ifndef ZIGZAG_PLANNING_H
#define ZIGZAG_PLANNING_H

#include "filters/zigzag/plan.h"
#include "filters/zigzag/scales.h"

struct driver {
	struct request request;
	struct front front;
	struct scales scales;
	const char *filters, *work; /* folders; the second is NULL without --pieces */
	struct plan plan;
};

/* These fill the empty plan. The first refuses an option that it has no use for. */
void plan_result(struct driver *driver);

/* The front end alone, with these options too. From then on the request is quiet. */
void plan_look(struct driver *driver, const char *options);

#endif
