/* Dates and durations as exact numbers of seconds, free of locale and time zone. */
#ifndef TIME_DATES_H
#define TIME_DATES_H

#include "common/text/decimal.h"

/* An ISO 8601 date, with a time and an offset if given, as Unix seconds. No offset means UTC. */
bool date_parse(struct arena *arena, struct span text, struct decimal *seconds);

/* Unix seconds within the years 0 to 9999 as `2019-04-03 10:00:00`, in UTC. */
enum { DATE_SIZE = 40 };
void date_format(int64_t seconds, char *text);

/* A number, alone or with one of the units ms, s, m, min, h, d and w. */
bool duration_parse(struct arena *arena, struct span text, struct decimal *seconds);

#endif
