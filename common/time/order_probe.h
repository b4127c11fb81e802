/* A look at a few parts of files, to see whether their rows are in order of time. A reader that stops at the end of a
 * piece would otherwise take the first track of a table for all of it. */
#ifndef TIME_ORDER_PROBE_H
#define TIME_ORDER_PROBE_H

#include "common/text/byte_reader.h"
#include "common/time/late_rows.h"

struct order_probe {
	bool (*find_time)(void *context, struct span line, struct decimal *time); /* false if the line shows none */
	void *context;
	struct decimal allowed; /* lateness */
};

/* Looks at the source, and at the file that follows it unless `next` is NULL. A pipe shows nothing. */
bool looks_in_order(const struct order_probe *probe, const struct byte_reader *source, const char *next);

#endif
