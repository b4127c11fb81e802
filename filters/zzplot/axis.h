/* Times as positions, and axes with round ticks. */
#ifndef ZZPLOT_AXIS_H
#define ZZPLOT_AXIS_H

#include "filters/zzplot/svg.h"

/* What every picture is drawn from. */
struct plot {
	struct results results;
	const char *title; /* the user's, or NULL */
	bool dates;	   /* times are Unix seconds, to be shown as dates */
	bool lengths;	   /* a diagram plots lengths in place of deaths */
	uint32_t limit;	   /* of bars, points or moments; 0 for the picture's own */
	double *times;	   /* less the origin */
	uint32_t origin;   /* NONE, unless the times are too close together for their size */
};

void plot_find_times(struct plot *plot);

/* Any time, less the origin. */
double plot_time(const struct plot *plot, const struct decimal *time);

/* Values from `low` to `high` lie from `from` to `to` on the page. */
struct axis {
	double low, high, from, to;
};

/* An axis that spans the births and deaths of some rows. */
struct axis axis_over(const struct plot *plot, const struct result *rows, size_t count, double from, double to);

static inline double axis_place(const struct axis *axis, double value)
{
	return axis->from + (value - axis->low) / (axis->high - axis->low) * (axis->to - axis->from);
}

/* The least of 1, 2 or 5 times a power of ten, or of the round durations, that is at least this. */
double round_step(double least, bool dates, int *decimals);

enum { TALL_PANEL = 400 /* a taller one has labels above it too */ };

/* Ticks with grid lines from `start` to `end`, and labels beyond `start`. Without a plot they are whole numbers. */
void draw_ticks(const struct axis *axis, const struct plot *plot, bool upright, double start, double end);

/* Names an axis, with what its numbers mean. */
void draw_axis_name(const struct plot *plot, const char *name, double x, double y, bool upright);

/* The end of the rows from `first` on that have its dimension. */
size_t dimension_end(const struct results *results, size_t first);

/* The end of the rows from `first` on that are of its bar. */
size_t bar_end(const struct results *results, size_t first);

/* The i-th of `shown` places that are spread over `count`, from the first to the last. */
static inline size_t spread_evenly(size_t i, size_t shown, size_t count)
{
	return shown > 1 ? i * (count - 1) / (shown - 1) : 0;
}

#endif
