/* The columns that open each row of the tables of zzbars and zzslice, as text and as JSON Lines. */
#ifndef RESULTS_BAR_COLUMNS_H
#define RESULTS_BAR_COLUMNS_H

#include "common/topology/bar.h"

#define BAR_COLUMNS "bar\tdim\ttype\tbirth\tdeath"

/* Without a tab at the end. */
void put_bar_columns(Text *text, const struct clock *clock, const struct bar *bar);

/* An object that is left open after its last member. A death at `inf` is null. */
void put_bar_members(Text *text, const struct clock *clock, const struct bar *bar);
void put_time_json(Text *text, const struct clock *clock, Step step);

#endif
