#include "filters/zzplot/scan.h"

#include "common/base/sort.h"
#include "filters/zzplot/charts.h"
#include "filters/zzplot/colour_key.h"
#include "formats/results/bar_columns.h"

#include <math.h>

enum {
	MOST_SCALES = 64,
	MOST_TILES = 40000,
	LEFT = 92,
	MAP_WIDTH = 344,
	MAP_PITCH = 440,
	LABEL_HEIGHT = 13,
	LABEL_LENGTH = 9
};

/* A column is one or more times of the table, each lasting until the next. All maps have the same rows and columns. */
struct scan {
	const struct plot *plot;
	uint32_t last;	     /* the time up to which bars are drawn and measured */
	struct axis axis;    /* from a map's left side; the last time has the room beyond it */
	uint32_t *column_of; /* for each time up to the last */
	ARRAY(struct scan_column {
		uint32_t first;
		double x;
	}) columns;	    /* and one more, where the last ends */
	size_t rows, width; /* of a map, in tiles */
};

struct tile {
	double value;		  /* the greatest at any of its times */
	const struct result *bar; /* in a map of lengths, the one that has it */
};

void scan_read(struct results *results, const char *path, struct selection *selection)
{
	struct timeline *timeline = &results->timeline;
	if (selection->has_until)
		timeline_add(timeline, selection->until);
	results_read(results, path, true);
	if (!selection->has_until && timeline->times.count)
		selection->until = timeline->times.at[timeline->times.count - 1];
	selection->has_until = true;
	selection->until_end = false;
}

/* ---- columns ---- */

/* The last time is as wide as the shortest before it, which for frames is one frame, but never too thin to see. */
static struct axis time_axis(const struct plot *plot, uint32_t last)
{
	struct axis axis = axis_over(plot, &(struct result){.death = last}, 1, 0, MAP_WIDTH);
	double gap = axis.high - axis.low;
	for (uint32_t i = 0; i < last; i++)
		gap = MIN(gap, plot->times[i + 1] - plot->times[i]);
	if (last)
		axis.to -= MAX(4, gap / (axis.high - axis.low + gap) * MAP_WIDTH);
	return axis;
}

/* Times share a column until it is `least` pixels wide. One that is that wide alone shares none, so that a brief value
 * is never spread over a long time. A column gets at least one pixel, and starts at a tenth of one, as printed. */
static void find_columns(struct scan *scan, double least)
{
	const double *times = scan->plot->times;
	double start = 0, drawn = -1;
	scan->column_of = NEW(uint32_t, (size_t)scan->last + 1);
	for (uint32_t i = 0; i <= scan->last; i++) {
		const double x = axis_place(&scan->axis, times[i]);
		if (!i || i == scan->last || x - start >= least || axis_place(&scan->axis, times[i + 1]) - x >= least) {
			start = x;
			drawn = MAX(floor(10 * x + 0.5) / 10, drawn + 1);
			APPEND(scan->columns, (struct scan_column){i, drawn});
		}
		scan->column_of[i] = (uint32_t)scan->columns.count - 1;
	}
	scan->width = scan->columns.count;
	APPEND(scan->columns, (struct scan_column){NEVER, MAP_WIDTH});
}

/* ---- values ---- */

/* Over the times from `from` up to `to`, without that one. */
static void raise_tiles(const struct scan *scan, struct tile *row, uint32_t from, uint32_t to, struct tile tile)
{
	if (from >= to || from > scan->last)
		return;
	for (uint32_t i = scan->column_of[from]; i <= scan->column_of[MIN(to - 1, scan->last)]; i++)
		if (tile.value > row[i].value || (tile.bar && !row[i].bar))
			row[i] = tile;
}

static void fill_counts(const struct scan *scan, struct tile *row, const struct result *bars, size_t count)
{
	const BettiChanges changes = list_counts(&scan->plot->results, bars, count);
	for (size_t i = 0; i < changes.count; i++)
		raise_tiles(scan, row, changes.at[i].time, i + 1 < changes.count ? changes.at[i + 1].time : NEVER,
			    (struct tile){changes.at[i].betti, NULL});
	free(changes.at);
}

static void fill_lengths(const struct scan *scan, struct tile *row, const struct result *bars, size_t count)
{
	const double *times = scan->plot->times;
	for (const struct result *bar = bars; bar < bars + count; bar++)
		raise_tiles(scan, row, bar->birth, bar->death,
			    (struct tile){times[MIN(bar->death, scan->last)] - times[bar->birth], bar});
}

static uint32_t scale_of_row(const struct scan *scan, size_t row)
{
	return (uint32_t)spread_evenly(row, scan->rows, scan->plot->results.scales.count);
}

/* The bars are those of one dimension. Returns the tiles row by row, for the caller to free. */
static struct tile *fill_map(const struct scan *scan, const struct result *bars, size_t count, bool lengths)
{
	struct tile *tiles = NEW(struct tile, scan->rows * scan->width);
	for (size_t row = 0, end = 0; row < scan->rows; row++) {
		size_t first = end;
		for (; end < count && bars[end].scale <= scale_of_row(scan, row); end++)
			first += bars[end].scale < scale_of_row(scan, row);
		(lengths ? fill_lengths : fill_counts)(scan, tiles + row * scan->width, bars + first, end - first);
	}
	return tiles;
}

/* ---- drawing ---- */

static void put_time(const struct plot *plot, uint32_t time)
{
	put_row_time(&output, (struct row_style){.dates = plot->dates}, &plot->results.timeline.times.at[time]);
}

static void describe_tile(const struct scan *scan, const struct tile *tile, struct span scale, uint32_t from,
			  uint32_t to)
{
	SVG("scale %s, from ", SHOWN(scale));
	put_time(scan->plot, from);
	SVG(to == NEVER ? " on" : " to ");
	if (to != NEVER)
		put_time(scan->plot, to);
	if (tile->bar) {
		SVG(": bar %llu, length ", (unsigned long long)tile->bar->name);
		put_length(tile->value, scan->plot->dates);
	} else {
		SVG(": %.0f alive", tile->value);
	}
}

/* Equal tiles are drawn as one, and those without a bar not at all. */
static void draw_row(const struct scan *scan, const struct colour_key *key, const struct tile *row, struct span scale,
		     double y, double height)
{
	const struct scan_column *columns = scan->columns.at;
	for (size_t i = 0, end = 0; i < scan->width; i = end) {
		while (end < scan->width && row[end].value == row[i].value && row[end].bar == row[i].bar)
			end++;
		if (row[i].value == 0 && !row[i].bar)
			continue;
		SVG("<rect x=\"%.1f\" y=\"%.0f\" width=\"%.1f\" height=\"%.0f\" fill=\"#%06x\"><title>", columns[i].x,
		    y, columns[end].x - columns[i].x, height, key_colour(key, row[i].value));
		describe_tile(scan, &row[i], scale, columns[i].first, columns[end].first);
		SVG("</title></rect>\n");
	}
}

static void draw_scale_label(struct span scale, double y)
{
	const bool cut = scale.length > LABEL_LENGTH;
	SVG("<text class=\"ytick\" x=\"-5\" y=\"%.1f\" text-anchor=\"end\">%.*s%s</text>\n", y + 4,
	    cut ? LABEL_LENGTH - 1 : (int)scale.length, scale.at, cut ? "&#8230;" : "");
}

/* Its top left corner is the origin, and the least scale is at the bottom. */
static void draw_map(const struct scan *scan, const struct tile *tiles, bool lengths, size_t pitch)
{
	const struct plot *plot = scan->plot;
	const double height = (double)(pitch * scan->rows);
	double most = 0;
	size_t widest = 0;
	for (size_t i = 0; i < scan->rows * scan->width; i++)
		most = MAX(most, tiles[i].value);
	const struct colour_key key = lengths ? key_of_lengths(most, plot->dates) : key_of_counts(most);
	svg_text(0, -8, "key", "start",
		 lengths ? "the length of the longest bar alive" : "the number of bars alive (Betti number)");
	draw_ticks(&scan->axis, plot, false, height + 4, MAX(0.0, height - TALL_PANEL + 4));
	for (size_t row = 0; row < scan->rows; row++) {
		const struct span scale = plot->results.scales.at[scale_of_row(scan, row)];
		const double y = height - (double)(pitch * (row + 1));
		draw_row(scan, &key, tiles + row * scan->width, scale, y, (double)pitch);
		widest = MAX(widest, MIN(scale.length, (size_t)LABEL_LENGTH));
		if (row % ((LABEL_HEIGHT + pitch - 1) / pitch) == 0)
			draw_scale_label(scale, y + (double)pitch / 2);
	}
	draw_frame(0, 0, MAP_WIDTH, height);
	draw_axis_name(&(struct plot){.origin = NONE}, "scale", -14 - 7 * (double)widest, height / 2, true);
	draw_axis_name(plot, "time", MAP_WIDTH / 2.0, height + 35, false);
	draw_key(&key, 0, height + 46, MAP_WIDTH);
}

/* Returns the y below it. */
static double draw_panel(const struct scan *scan, const struct result *bars, size_t count, double y)
{
	const size_t pitch = MAX((size_t)4, MIN((size_t)36, 240 / scan->rows));
	open_panel(bars->dim, MARGIN, y + 28);
	SVG("%zu bar%s</tspan></text>\n", count, count == 1 ? "" : "s");
	for (int lengths = 0; lengths < 2; lengths++) {
		struct tile *tiles = fill_map(scan, bars, count, lengths);
		SVG("<g class=\"map\" shape-rendering=\"crispEdges\" transform=\"translate(%d %.0f)\">",
		    LEFT + lengths * MAP_PITCH, y + 58);
		draw_map(scan, tiles, lengths, pitch);
		SVG("</g>\n");
		free(tiles);
	}
	SVG("</g>\n");
	return y + 132 + (double)(pitch * scan->rows);
}

static void draw_notes(const struct scan *scan, double y)
{
	const size_t scales = scan->plot->results.scales.count;
	SVG("<text class=\"note\" x=\"%d\" y=\"%.0f\">Lengths are measured up to ", MARGIN, y);
	put_time(scan->plot, scan->last);
	SVG(".");
	if (scan->rows < scales)
		SVG(" Thinned to %zu of %zu scales.", scan->rows, scales);
	if (scan->width <= scan->last)
		SVG(" Close times are thinned to their greatest value.");
	SVG("</text>\n");
}

void draw_scan(const struct plot *plot, const struct decimal *until)
{
	const struct results *results = &plot->results;
	struct scan scan = {.plot = plot,
			    .rows = MIN(results->scales.count, (size_t)(plot->limit ? plot->limit : MOST_SCALES))};
	double y = 0;
	if (results->rows.count) {
		const double map_rows = 2 * (double)(scan.rows * count_panels(results));
		while (decimal_compare(&results->timeline.times.at[scan.last], until) < 0)
			scan.last++;
		scan.axis = time_axis(plot, scan.last);
		find_columns(&scan, MAX(2, 2 * MAP_WIDTH * map_rows / MOST_TILES));
		for (size_t first = 0, end = 0; first < results->rows.count; first = end) {
			end = dimension_end(results, first);
			y = draw_panel(&scan, results->rows.at + first, end - first, y);
		}
		draw_notes(&scan, y += 22);
	}
	finish_page(plot, y, "bars alive by time and scale");
	free(scan.column_of);
	free(scan.columns.at);
}
