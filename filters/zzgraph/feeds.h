/* The ways in which the rows of edge lists are used. Each returns the exit status. */
#ifndef ZZGRAPH_FEEDS_H
#define ZZGRAPH_FEEDS_H

#include "filters/zzgraph/request.h"
#include "formats/streams/flag_zigzag.h"

/* Reads all the rows, in any order, and then sorts them. */
int feed_sorted(struct request *request, struct transition *transition, struct flag_settings settings);

/* Passes on each row as it is read, or once --late lets no earlier one come, and refuses one that is out of order. */
int feed_live(struct request *request, struct transition *transition, struct flag_settings settings);

/* Only reads them, for --spans or --suggest. */
int feed_overview(struct request *request);

#endif
