/* Puts in order of time the rows that come a little late. A row is late by the latest time before it, less its own.
 * It is held until no row that is still allowed can be earlier, so memory follows the rows within that lateness.
 * Rows of one time stay in the order in which they came. */
#ifndef TIME_LATE_ROWS_H
#define TIME_LATE_ROWS_H

#include "common/text/decimal.h"

struct late_row {
	struct decimal time;
	uint64_t arrival;
	char *bytes; /* the length and the bytes of each piece, and then the text of the time */
};

/* Set `allowed` in a zeroed one. */
struct late_rows {
	struct decimal allowed; /* without text, no row may be late, and so none needs holding */
	struct kept_time latest;
	ARRAY(struct late_row) heap;
	uint64_t arrivals;
	char *taken; /* the bytes of the row that was taken last */
};

/* Whether a row at this time would be later than is allowed, so that all the rows of this time have come. */
bool late_is_past(const struct late_rows *late, const struct decimal *time);

/* Takes note that a row has come. False if it is too late. */
bool late_admit(struct late_rows *late, const struct decimal *time);

/* Keeps a copy of a row that was admitted, as pieces of bytes. */
void late_hold(struct late_rows *late, const struct decimal *time, const struct span *pieces, size_t count);

/* Takes the earliest row if it is due, as all are at the end of the input. It is valid until the next call. */
bool late_take(struct late_rows *late, bool ended, struct decimal *time, struct span *pieces, size_t count);
void late_free(struct late_rows *late);

#endif
