/* Leaves each point once at each time. Its frames come in order of time. */
#ifndef ZZPOINTS_REPEATS_H
#define ZZPOINTS_REPEATS_H

#include "filters/zzpoints/stage.h"

/* A point in two places at one time is a fault, unless `lenient`: the first place is then kept, with a note. */
struct stage *repeats_new(bool lenient, struct stage *next);

#endif
