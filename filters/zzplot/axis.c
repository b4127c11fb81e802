#include "filters/zzplot/axis.h"

#include "common/time/dates.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

enum { LABEL_SIZE = 48, DAY = 86400, SHORT_AXIS = 400 };

#define FIRST_DATE (-62167219200.0)
#define LAST_DATE 253402300799.0

double plot_time(const struct plot *plot, const struct decimal *time)
{
	static const struct decimal signs[] = {{.units = 1}, {.units = -1}};
	struct arena texts = {0};
	struct decimal since = *time;
	if (plot->origin != NONE)
		decimal_combine(&texts, 2,
				(const struct decimal[]){*time, plot->results.timeline.times.at[plot->origin]}, signs,
				&since);
	const double value = decimal_to_double(&since);
	arena_free(&texts);
	return MAX(-DBL_MAX, MIN(value, DBL_MAX));
}

void plot_find_times(struct plot *plot)
{
	const struct timeline *timeline = &plot->results.timeline;
	const size_t count = timeline->times.count;
	plot->times = NEW(double, count);
	plot->origin = NONE;
	for (size_t i = 0; i < count; i++) {
		const double time = plot->times[i] = decimal_to_double(&timeline->times.at[i]);
		if (plot->dates ? time < FIRST_DATE / 2 || time > LAST_DATE / 2 : fabs(time) > 1e300)
			fail_at((struct place){plot->results.file, 0}, "the time %s is too large to draw%s",
				SHOWN(decimal_text(&timeline->times.at[i])), plot->dates ? " as a date" : "");
	}
	if (count < 2 || plot->dates || plot->times[count - 1] - plot->times[0] > 1e-9 * fabs(plot->times[0]))
		return;
	plot->origin = 0;
	for (size_t i = 0; i < count; i++)
		plot->times[i] = plot_time(plot, &timeline->times.at[i]);
}

struct axis axis_over(const struct plot *plot, const struct result *rows, size_t count, double from, double to)
{
	struct axis axis = {count ? HUGE_VAL : 0, count ? -HUGE_VAL : 0, from, to};
	for (size_t i = 0; i < count; i++) {
		axis.low = MIN(axis.low, plot->times[rows[i].birth]);
		axis.high = MAX(axis.high,
				plot->times[rows[i].death == NEVER ? MAX(rows[i].birth, rows[i].at) : rows[i].death]);
	}
	const double least = MAX(fabs(axis.low) * 1e-12, 1e-300);
	if (axis.high - axis.low < least)
		axis.high = axis.low + (axis.high > axis.low ? least : MAX(1, least * 1e3));
	return axis;
}

double round_step(double least, bool dates, int *decimals)
{
	static const double durations[] = {1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200};
	const double unit = dates ? DAY : 1;
	double power = 1;
	*decimals = 0;
	for (size_t i = 0; dates && i < COUNT_OF(durations); i++)
		if (durations[i] >= least)
			return durations[i];
	for (; power * unit / 2 >= least && !dates; ++*decimals)
		power /= 10;
	while (5 * power * unit < least)
		power *= 10;
	return unit * power * (power * unit >= least ? 1 : 2 * power * unit >= least ? 2 : 5);
}

/* On a short axis a time of day has no year, which leaves room for several ticks. */
static size_t format_tick(char *label, const struct axis *axis, double value, double step, int decimals, bool dates)
{
	if (dates) {
		date_format((int64_t)value, label);
		label[step >= DAY ? 10 : step >= 60 ? 16 : 19] = '\0';
		if (step < DAY && fabs(axis->to - axis->from) < SHORT_AXIS)
			memmove(label, label + 5, strlen(label) - 4);
	} else if (decimals > 7 || fabs(value) >= 1e15) {
		snprintf(label, LABEL_SIZE, "%.12g", value + 0.0);
	} else {
		snprintf(label, LABEL_SIZE, "%.*f", decimals, value + 0.0);
	}
	return strlen(label);
}

void draw_ticks(const struct axis *axis, const struct plot *plot, bool upright, double start, double end)
{
	const bool dates = plot && plot->dates;
	const double per_pixel = (axis->high - axis->low) / fabs(axis->to - axis->from);
	char label[LABEL_SIZE];
	int decimals = 0;
	double step = round_step(MAX(per_pixel * (upright ? 32 : 48), plot ? 0 : 1), dates, &decimals);
	const size_t widest = format_tick(label, axis, ceil(axis->low / step) * step, step, decimals, dates);
	const size_t width =
		MAX(widest, format_tick(label, axis, floor(axis->high / step) * step, step, decimals, dates));
	if (!upright)
		step = round_step(MAX(step, per_pixel * (7 * (double)width + 12)), dates, &decimals);
	for (int i = 0; i < 100; i++) {
		const double value = (ceil(axis->low / step) + i) * step, place = axis_place(axis, value);
		if (value > axis->high + step * 1e-9)
			break;
		format_tick(label, axis, value, step, decimals, dates);
		SVG(upright ? "<path class=\"grid\" d=\"M%.1f %.1fH%.1f\"/>"
			    : "<path class=\"grid\" d=\"M%.1f %.1fV%.1f\"/>",
		    upright ? start : place, upright ? place : start, end);
		svg_text(upright ? start - 5 : place, upright ? place + 4 : start + 15, upright ? "ytick" : "xtick",
			 upright ? "end" : "middle", label);
		if (!upright && start - end > TALL_PANEL)
			svg_text(place, end - 5, "toptick", "middle", label);
	}
}

void draw_axis_name(const struct plot *plot, const char *name, double x, double y, bool upright)
{
	SVG("<text class=\"note\" text-anchor=\"middle\" transform=\"translate(%.1f %.1f)%s\">%s%s", x, y,
	    upright ? "rotate(-90)" : "", name, plot->dates ? " (UTC)" : "");
	if (plot->origin != NONE) {
		SVG(" since ");
		put_span(&output, result_time(&plot->results, plot->origin));
	}
	SVG("</text>\n");
}

size_t bar_end(const struct results *results, size_t first)
{
	const struct result *rows = results->rows.at;
	size_t end = first;
	while (end < results->rows.count && rows[end].name == rows[first].name && rows[end].dim == rows[first].dim)
		end++;
	return end;
}

size_t dimension_end(const struct results *results, size_t first)
{
	size_t end = first;
	while (end < results->rows.count && results->rows.at[end].dim == results->rows.at[first].dim)
		end++;
	return end;
}
