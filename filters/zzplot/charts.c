#include "filters/zzplot/charts.h"

#include "common/base/sort.h"
#include "filters/zzplot/packing.h"

#include <math.h>
#include <stdio.h>

enum {
	ROWS_A_PANEL = 400,
	FEW_BARS = 80, /* up to this many have a row each */
	NAMED_BARS = 5,
	FULL_ROWS = 48, /* the rows after these are thin */
	BARS_A_PAGE = 5000,
	POINTS_A_PAGE = 8000,
	LEFT = 70,
	RIGHT = PAGE_WIDTH - 44,
	DIAGRAM_SIDE = 330,
	ENDLESS_BAND = 22,
	CURVE_HEIGHT = 140
};

size_t count_panels(const struct results *results)
{
	size_t count = 0;
	for (size_t first = 0; first < results->rows.count; first = dimension_end(results, first))
		count++;
	return count;
}

void open_panel(Dim dim, double x, double y)
{
	SVG("<g class=\"panel\" id=\"dim%d\"><text x=\"%.1f\" y=\"%.1f\"><tspan class=\"head\">dimension "
	    "%d</tspan><tspan class=\"note\" dx=\"10\">",
	    dim, x, y, dim);
}

void draw_frame(double x, double y, double width, double height)
{
	SVG("<rect class=\"frame\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>\n", x, y, width, height);
}

void finish_page(const struct plot *plot, double y, const char *label)
{
	if (!plot->results.rows.count)
		svg_text(MARGIN, y += 30, "head", "start", "no bars");
	svg_finish(PAGE_WIDTH, y + MARGIN, label, plot->title);
}

/* A bar as it is drawn. */
struct mark {
	uint64_t order;
	uint32_t bar, hidden; /* its place among the bars, and how many more it stands for */
};

static uint64_t by_order(const void *item)
{
	const struct mark *mark = item;
	return mark->order;
}

static void sort_marks(struct mark *marks, size_t count)
{
	sort_items(marks, count, sizeof *marks, by_order);
}

/* The longest first. */
static struct mark *by_length(const struct plot *plot, const struct result *bars, size_t count)
{
	struct mark *order = NEW(struct mark, count);
	for (uint32_t i = 0; i < count; i++)
		order[i] = (struct mark){bars[i].death == NEVER ? 0
								: ~double_bits(plot->times[bars[i].death] -
									       plot->times[bars[i].birth] + 0.0),
					 i, 0};
	sort_marks(order, count);
	return order;
}

/* ---- barcode ---- */

static double bar_left(const struct plot *plot, const struct axis *axis, const struct result *bar)
{
	return axis_place(axis, plot->times[bar->birth]);
}

static double bar_right(const struct plot *plot, const struct axis *axis, const struct result *bar)
{
	return bar->death == NEVER ? RIGHT + 10 : axis_place(axis, plot->times[bar->death]);
}

/* Opens a panel for rows of this height, and returns the y of its frame. */
static double open_bar_panel(const struct plot *plot, const struct axis *axis, Dim dim, size_t shown, size_t count,
			     double y, double height)
{
	const double top = y + (height > TALL_PANEL ? 52 : 34);
	open_panel(dim, LEFT - 40, y + 26);
	if (shown < count)
		SVG("thinned to the %zu longest of %zu bars", shown, count);
	else
		SVG("%zu bar%s", count, count == 1 ? "" : "s");
	SVG("%s</tspan></text>\n", shown > FEW_BARS ? "; bars share rows, with the longest at the top" : "");
	draw_ticks(axis, plot, false, top + height, top);
	draw_frame(LEFT - 40, top, RIGHT - LEFT + 60, top + height - top);
	return top;
}

/* A row for each bar, in order of birth. Returns the y below the frame. */
static double draw_few_bars(const struct plot *plot, const struct axis *axis, const struct result *bars, size_t count,
			    size_t shown, double y)
{
	const double pitch = MIN(16, 360 / (double)shown), height = pitch * (double)shown + 12;
	const double top = open_bar_panel(plot, axis, bars->dim, shown, count, y, height);
	struct mark *order = by_length(plot, bars, count);
	for (size_t i = 0; i < shown; i++)
		order[i].order = order[i].bar;
	sort_marks(order, shown);
	for (size_t i = 0; i < shown; i++) {
		const struct result *bar = &bars[order[i].bar];
		svg_bar(&plot->results, bar, bar_left(plot, axis, bar), bar_right(plot, axis, bar),
			top + 6 + pitch * ((double)i + 0.5), MIN(3.5, pitch * 0.4));
	}
	free(order);
	return top + height;
}

/* How far below the first row another starts. */
static double row_offset(double row, double pitch)
{
	return pitch * MIN(row, (double)FULL_ROWS) + 1.7 * MAX(row - FULL_ROWS, 0.0);
}

/* Each bar, from the longest on, takes the first row that has room. The very longest are heavier and have their names
 * above them, in taller rows of their own. */
static double draw_packed_bars(const struct plot *plot, const struct axis *axis, const struct result *bars,
			       size_t count, size_t limit, double y)
{
	const double named_pitch = 22, name_width = 6.5;
	struct mark *order = by_length(plot, bars, count);
	uint32_t *rows = NEW(uint32_t, limit);
	Packing named = {0}, others = {0};
	size_t shown = 0;
	for (; shown < limit; shown++) {
		const struct result *bar = &bars[order[shown].bar];
		const double left = bar_left(plot, axis, bar), right = bar_right(plot, axis, bar);
		const double name = name_width * snprintf(NULL, 0, "bar %llu", (unsigned long long)bar->name);
		rows[shown] = shown < NAMED_BARS
				      ? packing_add(&named, MIN(left, (left + right - name) / 2) - 6,
						    MAX(right, (left + right + name) / 2) + 6, NAMED_BARS)
				      : packing_add(&others, left - 2.5, right + 2.5, MAX(ROWS_A_PANEL, plot->limit));
		if (rows[shown] == NONE)
			break;
	}
	const double pitch = MAX(4.5, MIN(8, 240 / (double)others.count)), band = named_pitch * (double)named.count + 6;
	const double height = band + row_offset((double)others.count, pitch) + 8,
		     top = open_bar_panel(plot, axis, bars->dim, shown, count, y, height);
	for (size_t i = 0; i < shown; i++) {
		const struct result *bar = &bars[order[i].bar];
		const double left = bar_left(plot, axis, bar), right = bar_right(plot, axis, bar);
		const double middle = top + (i < NAMED_BARS ? named_pitch * (rows[i] + 1) - 2
							    : band + row_offset(rows[i] + 0.5, pitch));
		svg_bar(&plot->results, bar, left, right, middle,
			i < NAMED_BARS	      ? 3.5
			: rows[i] < FULL_ROWS ? 1.8
					      : 0.3);
		if (i < NAMED_BARS)
			SVG("<text class=\"name\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">bar %llu</text>\n",
			    (left + right) / 2, middle - 6, (unsigned long long)bar->name);
	}
	free(named.at);
	free(others.at);
	free(rows);
	free(order);
	return top + height;
}

void draw_barcode(const struct plot *plot)
{
	const struct results *results = &plot->results;
	const struct axis axis = axis_over(plot, results->rows.at, results->rows.count, LEFT - 20, RIGHT - 10);
	const size_t panels = count_panels(results), limit = plot->limit ? plot->limit : BARS_A_PAGE / MAX(panels, 1);
	double y = svg_legend(MARGIN, false);
	for (size_t first = 0, end = 0; first < results->rows.count; first = end) {
		end = dimension_end(results, first);
		const size_t shown = MIN(end - first, limit);
		y = (shown > FEW_BARS ? draw_packed_bars : draw_few_bars)(plot, &axis, results->rows.at + first,
									  end - first, shown, y) +
		    20;
		SVG("</g>\n");
	}
	if (panels)
		draw_axis_name(plot, "time", PAGE_WIDTH / 2.0, y += 14, false);
	finish_page(plot, y, "barcode");
}

/* ---- diagram ---- */

struct diagram {
	const struct plot *plot;
	const struct result *bars;
	struct axis births, deaths;
};

static double point_x(const struct diagram *diagram, const struct result *bar)
{
	return axis_place(&diagram->births, diagram->plot->times[bar->birth]);
}

static double point_y(const struct diagram *diagram, const struct result *bar)
{
	const double *times = diagram->plot->times;
	if (bar->death == NEVER)
		return diagram->deaths.to - ENDLESS_BAND;
	return axis_place(&diagram->deaths, times[bar->death] - (diagram->plot->lengths ? times[bar->birth] : 0));
}

/* Of the bars of one type that fall into one square of this side, the longest stands for all.
 * Returns how many are left, each with the number that it stands for. */
static size_t thin_points(const struct diagram *diagram, struct mark *points, size_t count, double side)
{
	size_t kept = 0;
	for (size_t i = 0; i < count; i++) {
		const struct result *bar = &diagram->bars[points[i].bar];
		points[i].order = pack((uint32_t)(point_x(diagram, bar) / side) * BAR_TYPES + bar->type,
				       bar->death == NEVER ? NONE : (uint32_t)(point_y(diagram, bar) / side));
	}
	sort_marks(points, count);
	for (size_t i = 0; i < count; i++)
		if (kept && points[i].order == points[kept - 1].order)
			points[kept - 1].hidden += points[i].hidden + 1;
		else
			points[kept++] = points[i];
	return kept;
}

static void draw_points(const struct diagram *diagram, size_t count, size_t limit)
{
	const struct plot *plot = diagram->plot;
	const struct plot *upright = plot->lengths ? &(struct plot){.origin = NONE} : plot;
	const double left = diagram->births.from - 10, bottom = diagram->deaths.from + 10,
		     right = diagram->births.to + 10;
	const double endless = diagram->deaths.to - ENDLESS_BAND, top = endless - 10;
	struct mark *points = NULL;
	size_t shown = SIZE_MAX;
	for (int side = 0; shown > limit && side < 4 * DIAGRAM_SIDE; side += 2 + side / 2) {
		free(points);
		points = by_length(plot, diagram->bars, count);
		shown = side ? thin_points(diagram, points, count, side) : count;
	}
	open_panel(diagram->bars->dim, left - 50, top - 8);
	SVG("%zu bar%s", count, count == 1 ? "" : "s");
	if (shown < count)
		SVG(", thinned to %zu where they overlap", shown);
	SVG("</tspan></text>\n");
	draw_ticks(&diagram->births, plot, false, bottom, top);
	draw_ticks(&diagram->deaths, upright, true, left, right);
	draw_frame(left, top, right - left, bottom - top);
	if (!plot->lengths)
		SVG("<path class=\"frame\" d=\"M%.1f %.1fL%.1f %.1f\"/>", left, bottom, right, diagram->deaths.to - 10);
	SVG("<line class=\"guide\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>\n", left, endless, right, endless);
	svg_text(left - 5, endless + 4, "key", "end", "inf");
	draw_axis_name(plot, "birth", (left + right) / 2, bottom + 32, false);
	draw_axis_name(upright, plot->lengths ? "length" : "death", right + 16, (top + bottom) / 2, true);
	while (shown--) {
		const struct result *bar = &diagram->bars[points[shown].bar];
		SVG("<g class=\"point\"><title>");
		svg_describe(&plot->results, bar);
		if (points[shown].hidden)
			SVG(", and %u more", points[shown].hidden);
		SVG("</title>");
		svg_symbol(point_x(diagram, bar), point_y(diagram, bar), bar->type);
		SVG("</g>\n");
	}
	SVG("</g>\n");
	free(points);
}

/* Each panel has its own scale of lengths, since those of one dimension often dwarf the others. */
static struct axis lengths_over(const struct plot *plot, const struct result *bars, size_t count,
				const struct axis *span)
{
	struct axis axis = {0, (span->high - span->low) * 1e-6, 0, 0};
	for (size_t i = 0; i < count; i++)
		if (bars[i].death != NEVER)
			axis.high = MAX(axis.high, plot->times[bars[i].death] - plot->times[bars[i].birth]);
	return axis;
}

void draw_diagram(const struct plot *plot)
{
	const struct results *results = &plot->results;
	const struct axis span = axis_over(plot, results->rows.at, results->rows.count, 0, 1);
	const size_t panels = count_panels(results), limit = plot->limit ? plot->limit : POINTS_A_PAGE / MAX(panels, 1);
	const double gutter = plot->dates ? 140 : 105, side = PAGE_WIDTH / 2.0 - gutter - 40;
	svg_define_symbols();
	double y = svg_legend(MARGIN, true);
	for (size_t first = 0, end = 0, panel = 0; first < results->rows.count; first = end, panel++) {
		const double x = gutter + (double)(panel % 2) * PAGE_WIDTH / 2;
		y += panel % 2 ? 0 : side + ENDLESS_BAND + 90;
		end = dimension_end(results, first);
		const struct axis rise =
			plot->lengths ? lengths_over(plot, results->rows.at + first, end - first, &span) : span;
		draw_points(&(struct diagram){plot,
					      results->rows.at + first,
					      {span.low, span.high, x, x + side},
					      {rise.low, rise.high, y - 42, y - 42 - side}},
			    end - first, limit);
	}
	finish_page(plot, y, "persistence diagram");
}

/* ---- Betti curves ---- */

static uint64_t by_time(const void *item)
{
	const struct betti_change *change = item;
	return change->time;
}

BettiChanges list_counts(const struct results *results, const struct result *rows, size_t count)
{
	BettiChanges changes = {0};
	for (size_t i = 0; i < count; i++) {
		APPEND(changes, (struct betti_change){rows[i].at, results->kind == RESULT_BETTI ? rows[i].count : 1});
		if (results->kind != RESULT_BETTI && rows[i].death != NEVER)
			APPEND(changes, (struct betti_change){rows[i].death, UINT32_MAX});
	}
	SORT(changes, by_time);
	size_t kept = 0;
	for (uint32_t i = 0, betti = 0; i < changes.count; i++) {
		betti = changes.at[i].betti + (results->kind == RESULT_BETTI ? 0 : betti);
		if (i + 1 == changes.count || changes.at[i + 1].time != changes.at[i].time)
			changes.at[kept++] = (struct betti_change){changes.at[i].time, betti};
	}
	changes.count = kept;
	return changes;
}

/* Changes that fall into one column of pixels are drawn as their range. */
static void draw_steps(const struct plot *plot, const struct axis *axis, const struct axis *counts,
		       const BettiChanges *changes)
{
	SVG("<path class=\"curve cc\" d=\"M%.1f %.1f", axis->from, counts->from);
	for (size_t i = 0, end = 0; i < changes->count; i = end) {
		const double x = axis_place(axis, plot->times[changes->at[i].time]);
		uint32_t least = UINT32_MAX, most = 0;
		for (end = i;
		     end < changes->count && floor(axis_place(axis, plot->times[changes->at[end].time])) <= floor(x);
		     end++) {
			least = MIN(least, changes->at[end].betti);
			most = MAX(most, changes->at[end].betti);
		}
		SVG("H%.1f", x);
		if (least < most)
			SVG("V%.1fV%.1f", axis_place(counts, least), axis_place(counts, most));
		SVG("V%.1f", axis_place(counts, changes->at[end - 1].betti));
	}
	SVG("H%d\"/>\n", RIGHT + 20);
}

void draw_betti(const struct plot *plot)
{
	const struct results *results = &plot->results;
	const struct axis axis = axis_over(plot, results->rows.at, results->rows.count, LEFT + 10, RIGHT);
	double y = 0;
	for (size_t first = 0, end = 0; first < results->rows.count; first = end) {
		end = dimension_end(results, first);
		const BettiChanges changes = list_counts(results, results->rows.at + first, end - first);
		struct axis counts = {0, 1, y + 44 + CURVE_HEIGHT, y + 44};
		for (size_t i = 0; i < changes.count; i++)
			counts.high = MAX(counts.high, changes.at[i].betti);
		open_panel(results->rows.at[first].dim, LEFT, y + 28);
		SVG("the number of bars alive%s</tspan></text>\n",
		    changes.count > RIGHT - LEFT ? "; changes within one pixel are thinned to their range" : "");
		draw_ticks(&axis, plot, false, counts.from + 8, counts.to - 8);
		draw_ticks(&counts, NULL, true, LEFT, RIGHT + 20);
		draw_frame(LEFT, counts.to - 8, RIGHT + 20 - LEFT, CURVE_HEIGHT + 16);
		draw_steps(plot, &axis, &counts, &changes);
		SVG("</g>\n");
		free(changes.at);
		y = counts.from + 26;
	}
	if (results->rows.count)
		draw_axis_name(plot, "time", PAGE_WIDTH / 2.0, y += 14, false);
	finish_page(plot, y, "Betti curves");
}
