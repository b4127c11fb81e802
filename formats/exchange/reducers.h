/* The formats of outside reducers. A new one is a row of the table in reducers.c. */
#ifndef EXCHANGE_REDUCERS_H
#define EXCHANGE_REDUCERS_H

#include "common/command/options.h"
#include "formats/exchange/imported_pairs.h"

struct reducer_format {
	const char *name;
	const char *binary_program; /* the program's name if it works over Z/2 only, and otherwise NULL */
	void (*write_matrix)(const struct matrix *matrix, unsigned threads);
	void (*read_result)(struct imported_pairs *imported, const char *path);
};

/* --format, which sets `*format`. */
struct option reducer_format_option(const struct reducer_format **format);

/* The field to work over, given the one asked for or 0. Refuses no format, and what the format cannot do. */
Field reducer_field(const struct reducer_format *format, Field asked);

#endif
