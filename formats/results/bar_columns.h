/* The columns that open each row of the tables of zzbars and zzslice, as text and as JSON Lines. */
#ifndef RESULTS_BAR_COLUMNS_H
#define RESULTS_BAR_COLUMNS_H

#include "common/topology/bar.h"

#define BAR_COLUMNS "bar\tdim\ttype\tbirth\tdeath"

/* clang-format off */
#define DATES_OPTION(target) {"dates", NULL, "show times, which are Unix seconds, as dates in UTC", parse_flag, target}
/* clang-format on */

/* The parameter of one run among several: a number, or a length of time such as 20m. */
struct scale {
	struct span typed;
	struct decimal value; /* in seconds if it has a unit */
};

/* False for any other text. The scale borrows the text, and the arena. */
bool scale_parse(struct arena *arena, struct span text, struct scale *scale);

struct row_style {
	bool json, dates;
};

/* What comes before a row's own columns: the brace of JSON, and the scale unless it is NULL. */
void put_row_opening(Text *text, struct row_style style, const struct scale *scale);

/* In JSON a date is a string, and `inf` is null. */
void put_row_time(Text *text, struct row_style style, const struct decimal *time);
void put_row_moment(Text *text, struct row_style style, const struct moment *moment);

/* Without a tab at the end; or an object that is left open after its last member. */
void put_bar_fields(Text *text, struct row_style style, const struct timed_bar *bar);

static inline void put_bar_columns(Text *text, struct row_style style, const struct timed_bar *bar)
{
	put_row_opening(text, style, NULL);
	put_bar_fields(text, style, bar);
}

/* The last column of a row for a class of a space, with the tab or comma before it. */
void put_degree_column(Text *text, struct row_style style, unsigned degree);

#endif
