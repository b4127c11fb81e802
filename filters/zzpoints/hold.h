/* --hold: a point seen at time t stays there until it is seen again, or until t + length. */
#ifndef ZZPOINTS_HOLD_H
#define ZZPOINTS_HOLD_H

#include "filters/zzpoints/stage.h"

struct stage *hold_new(struct decimal length, struct stage *next);

#endif
