/* Classes of values, with a colour for each. */
#ifndef ZZPLOT_COLOUR_KEY_H
#define ZZPLOT_COLOUR_KEY_H

#include "filters/zzplot/axis.h"

enum { MOST_CLASSES = 10 };

struct colour_key {
	bool lengths, dates;
	size_t count;
	double starts[MOST_CLASSES], most; /* a class has the values from its start to the next one's */
};

/* Small counts have a colour each, however large the most is: one hole must differ from two. */
struct colour_key key_of_counts(double most);
struct colour_key key_of_lengths(double most, bool dates);

/* As 0xRRGGBB. */
unsigned key_colour(const struct colour_key *key, double value);

/* With a unit if the times are dates. */
void put_length(double length, bool dates);

/* A row of swatches, the first of them for no bar, with labels below. */
void draw_key(const struct colour_key *key, double x, double y, double width);

#endif
