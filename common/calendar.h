/* Dates and durations as exact numbers of seconds, free of locale and time zone. */
#ifndef COMMON_CALENDAR_H
#define COMMON_CALENDAR_H

#include "common/decimal.h"

/* An ISO 8601 date, with a time and an offset if given, as Unix seconds. No offset means UTC. */
bool date_parse(struct arena *arena, struct span text, struct decimal *seconds);

/* A number, alone or with one of the units ms, s, m, min, h, d and w. */
bool duration_parse(struct arena *arena, struct span text, struct decimal *seconds);

#endif
