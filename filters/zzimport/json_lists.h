/* Dionysus's lists as JSON: a pair [SIMPLEX, TIMES] for each simplex, or a list of simplices and a parallel list of
 * their times. Either may be wrapped in one more array. */
#ifndef ZZIMPORT_JSON_LISTS_H
#define ZZIMPORT_JSON_LISTS_H

#include "common/text/lines.h"
#include "filters/zzimport/lists.h"

/* The lines are in the raw style. */
void json_lists_read(struct lists *lists, struct lines *lines);

#endif
