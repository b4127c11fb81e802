/* Dates and durations as exact numbers of seconds, free of locale and time zone. */
#ifndef TIME_DATES_H
#define TIME_DATES_H

#include "common/text/decimal.h"

/* How to read a date that does not show its own order. Only DATES_YMD reads bare digits, such as 20190131. */
enum date_order { DATES_DMY, DATES_MDY, DATES_YMD, DATES_ISO };

/* A date, with a time and an offset if given, as Unix seconds. No offset means UTC. Every order takes
 * ISO 8601's calendar, week and ordinal dates. */
bool date_parse(struct arena *arena, struct span text, enum date_order order, struct decimal *seconds);

/* A number, or else an ISO 8601 date. */
bool time_or_date_parse(struct arena *arena, struct span text, struct decimal *time);

/* Unix seconds as `2019-04-03 10:00:00.25`, in UTC. Fails outside the years 0 to 9999. */
void put_date(Text *text, const struct decimal *seconds);

/* Unix seconds within the years 0 to 9999 as `2019-04-03 10:00:00`, in UTC. */
enum { DATE_SIZE = 40 };
void date_format(int64_t seconds, char *text);

/* A number, alone or with one of the units ms, s, m, min, h, d and w. */
bool duration_parse(struct arena *arena, struct span text, struct decimal *seconds);

#endif
