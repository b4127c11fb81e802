#include "filters/zzplot/cycles.h"

#include "common/text/label.h"
#include "common/time/dates.h"

#include <math.h>

enum {
	BARS_A_PAGE = 24,
	STILL_MOMENTS = 12,
	MOVING_MOMENTS = 240,
	INNER_WIDTH = PAGE_WIDTH - 2 * MARGIN,
	GAP = 8,
	CAPTION = 20,
	MOVING_SIDE = 520,
	NAMED_POINTS = 16, /* a longer cycle has tooltips only, unless it is on a ring */

	MARKED_VERTICES = 200
};

#define SECONDS_A_MOMENT 0.4

struct page {
	const struct plot *plot;
	struct scene *scene;
	bool animate;
	ARRAY(const struct result *) moments; /* those of the current bar that are drawn */
	Text name;
	ARRAY(struct point) places; /* of the vertices of the current cycle */
};

/* ---- one cycle ---- */

/* Adds to the path that is open. A face opens one of its own. */
static void draw_cell(struct page *page, const struct cell_walk *walk, struct names *vertices)
{
	const size_t count = walk->corners.count;
	for (size_t i = 0; i < count; i++) {
		const struct point point = scene_locate(page->scene, walk->row, &walk->corners.at[i]);
		if (names_add(vertices, walk->corners.at[i].vertex) == page->places.count)
			APPEND(page->places, point);
		if (count > 1)
			SVG("%s%c%.1f %.1f",
			    i || count == 2		? ""
			    : result_is_tube(walk->row) ? "\"/><path class=\"cells\" stroke-opacity=\".15\" d=\""
							: "\"/><path class=\"cells\" d=\"",
			    i ? 'L' : 'M', point.x, point.y);
	}
	SVG("%s", count > 2 ? "z" : "");
}

static void put_short_name(struct page *page, struct span vertex)
{
	size_t length = 0;
	page->name.count = 0;
	put_decoded(&page->name, vertex);
	for (size_t shown = 0; length < page->name.count; length++)
		if (((unsigned char)page->name.at[length] & 0xc0) != 0x80 && ++shown > NAME_SHOWN)
			break;
	put_xml_text(&output, (struct span){page->name.at, length});
	SVG("%s", length < page->name.count ? "&#8230;" : "");
}

/* A name goes on the side away from the cycle's middle. On a full ring, names point outward. */
static void draw_name(struct page *page, struct span vertex, struct point point, struct point middle)
{
	const double dx = point.x - middle.x, dy = point.y - middle.y, length = MAX(sqrt(dx * dx + dy * dy), 1e-9);
	const bool turned = page->scene->kind == SCENE_RING && names_count(&page->scene->ring) > 10;
	const char *anchor = !turned && fabs(dx) < 0.35 * length ? "middle" : dx < 0 ? "end" : "start";
	SVG("<text class=\"name\" dy=\"3.5\" text-anchor=\"%s\" transform=\"translate(%.1f %.1f)", anchor,
	    point.x + 7 * dx / length, point.y + (turned ? 7 : 10) * (length > 1e-9 ? dy / length : -1));
	if (turned)
		SVG("rotate(%.0f)", atan2(dx < 0 ? -dy : dy, fabs(dx)) * 180 / acos(-1));
	SVG("\">");
	put_short_name(page, vertex);
	SVG("</text>\n");
}

static void draw_vertices(struct page *page, const struct names *vertices, bool bare)
{
	const struct scene *scene = page->scene;
	const size_t count = page->places.count;
	const bool ring = scene->kind == SCENE_RING, points = scene->kind == SCENE_POINTS;
	const bool named = ring ? names_count(&scene->ring) <= NAMES_A_RING : points && count <= NAMED_POINTS;
	struct point middle = {0};
	for (size_t i = 0; i < count; i++) {
		const struct point point = ring ? (struct point){scene->side / 2, scene->side / 2} : page->places.at[i];
		middle = (struct point){middle.x + point.x / (double)count, middle.y + point.y / (double)count};
	}
	for (size_t i = 0; i < count && (bare || ((ring || points) && count <= MARKED_VERTICES)); i++) {
		const struct point point = page->places.at[i];
		if (scene_draw_region(scene, names_at(vertices, i)))
			continue;
		SVG("<circle class=\"vertex\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"><title>", point.x, point.y,
		    bare ? 4.5 : 2.8);
		page->name.count = 0;
		put_decoded(&page->name, names_at(vertices, i));
		put_xml_text(&output, text_span(&page->name));
		SVG("</title></circle>\n");
		if (named)
			draw_name(page, names_at(vertices, i), point, middle);
	}
}

struct cycle_size {
	size_t cells;
	bool bare; /* every cell is a vertex */
};

static struct cycle_size draw_cycle(struct page *page, const struct result *moment)
{
	struct names vertices = {0};
	struct cycle_size size = {.bare = true};
	page->places.count = 0;
	SVG("<path class=\"cycle\" d=\"");
	for (struct cell_walk walk = scene_walk(page->scene, moment); cell_walk_next(&walk); size.cells++) {
		size.bare &= walk.corners.count < 2;
		draw_cell(page, &walk, &vertices);
	}
	SVG("\"/>\n");
	draw_vertices(page, &vertices, size.bare);
	names_free(&vertices);
	return size;
}

static void draw_backdrop(struct page *page, const struct result *moment)
{
	scene_draw(page->scene, moment);
	SVG("<rect class=\"frame\" width=\"%.1f\" height=\"%.1f\"/>", page->scene->side, page->scene->side);
}

static const char *cells_name(const struct page *page, const struct result *moment, struct cycle_size size)
{
	struct span cycle = moment->cycle;
	if (page->scene->kind == SCENE_FILM && size.bare &&
	    !parse_pixel_corner(take_cell(moment, &cycle), &(struct point){0}))
		return moment->dim ? (size.cells == 1 ? "hole" : "holes") : size.cells == 1 ? "object" : "objects";
	return size.bare ? (size.cells == 1 ? "vertex" : "vertices") : moment->degree == 1 ? "edges" : "cells";
}

static void draw_moment(struct page *page, const struct result *moment)
{
	draw_backdrop(page, moment);
	const struct cycle_size size = draw_cycle(page, moment);
	SVG("<text y=\"-5\">at ");
	if (page->plot->dates) {
		char date[DATE_SIZE];
		date_format((int64_t)floor(page->plot->times[moment->at]), date);
		put_string(&output, date);
	} else {
		put_span(&output, result_time(&page->plot->results, moment->at));
	}
	SVG("<tspan class=\"note small\" dx=\"8\">%zu %s</tspan></text>\n", size.cells, cells_name(page, moment, size));
}

/* ---- one bar ---- */

/* Shows the element that is open during just one moment of the loop. */
static void show_during(const struct page *page, size_t moment)
{
	const double count = (double)page->moments.count;
	SVG("<animate attributeName=\"visibility\" calcMode=\"discrete\" values=\"hidden;visible;hidden\" "
	    "keyTimes=\"0;%.5f;%.5f\" dur=\"%.1fs\" repeatCount=\"indefinite\"/>",
	    (double)moment / count, (double)(moment + 1) / count, count * SECONDS_A_MOMENT);
}

static void draw_life(const struct page *page, const struct result *rows, size_t count, double y)
{
	const struct plot *plot = page->plot;
	const struct axis axis = axis_over(plot, rows, count, MARGIN + 36, PAGE_WIDTH - MARGIN - 36);
	draw_ticks(&axis, plot, false, y + 12, y - 10);
	svg_bar(&plot->results, rows, axis.from,
		rows->death == NEVER ? axis.to + 24 : axis_place(&axis, plot->times[rows->death]), y, 4.5);
	for (size_t i = 0; i < page->moments.count; i++) {
		const uint32_t at = page->moments.at[i]->at;
		if (at < rows->birth || at > rows->death) /* a step, and not a time */
			continue;
		SVG("<path class=\"moment\" d=\"M%.1f %.1fl-3 -6h6z\"%s>", axis_place(&axis, plot->times[at]), y - 6,
		    page->animate && i ? " visibility=\"hidden\"" : "");
		if (page->animate)
			show_during(page, i);
		SVG("</path>\n");
	}
	if (plot->origin != NONE)
		draw_axis_name(plot, "time", PAGE_WIDTH / 2.0, y - 14, false);
}

static void choose_moments(struct page *page, const struct result *rows, size_t count)
{
	const size_t limit = page->plot->limit ? page->plot->limit
			     : page->animate   ? MOVING_MOMENTS
					       : STILL_MOMENTS,
		     shown = MIN(count, limit);
	RESIZE(page->moments, shown); /* NOLINT(bugprone-sizeof-expression): the items are pointers */
	for (size_t i = 0; i < shown; i++)
		page->moments.at[i] = &rows[spread_evenly(i, shown, count)];
}

static double still_side(const struct scene *scene)
{
	return (INNER_WIDTH + GAP) / (scene->kind == SCENE_MESH || scene->results->space ? 3.0 : 4.0) - GAP;
}

/* Returns the y below it. */
static double draw_bar(struct page *page, const struct result *rows, size_t count, double y)
{
	struct scene *scene = page->scene;
	choose_moments(page, rows, count);
	const size_t shown = page->moments.count;
	scene_frame(scene, page->moments.at, shown, page->animate ? MOVING_SIDE : still_side(scene));
	const size_t across = page->animate ? 1 : (size_t)((INNER_WIDTH + GAP + 1) / (scene->side + GAP));
	if (scene->kind == SCENE_RING && !page->animate)
		scene->side = (INNER_WIDTH + GAP) / (double)across - GAP;

	SVG("<g class=\"story %s\" id=\"bar%llu\"><text x=\"%d\" y=\"%.1f\"><tspan class=\"head\">",
	    bar_type_name(rows->type), (unsigned long long)rows->name, MARGIN, y + 14);
	svg_describe(&page->plot->results, rows);
	SVG("</tspan></text><text class=\"note\" x=\"%d\" y=\"%.1f\">", MARGIN, y + 32);
	const size_t before = output.count;
	if (shown < count)
		SVG("Thinned to %zu of %zu moments. ", shown, count);
	scene_describe(scene);
	y += output.count > before || page->plot->origin != NONE ? 58 : 42;
	SVG("</text>\n");
	draw_life(page, rows, count, y);
	y += 36 + CAPTION;
	for (size_t i = 0; i < shown; i++) {
		const size_t place = page->animate ? 0 : i, row = place / across;
		SVG("<g class=\"panel\" transform=\"translate(%.1f %.1f)\"%s>",
		    page->animate ? (PAGE_WIDTH - scene->side) / 2
				  : MARGIN + (double)(place % across) * (scene->side + GAP),
		    y + (double)row * (scene->side + CAPTION + GAP),
		    page->animate && i ? " visibility=\"hidden\"" : "");
		if (page->animate)
			show_during(page, i);
		draw_moment(page, page->moments.at[i]);
		SVG("</g>\n");
	}
	SVG("</g>\n");
	const size_t lines = page->animate ? 1 : (shown + across - 1) / across;
	return y + (double)lines * (scene->side + CAPTION + GAP);
}

/* ---- the classes of a space ---- */

/* All the loops over one large mesh, which is the panels' mesh enlarged. Returns the y below it. */
static double draw_all_loops(struct page *page, double y)
{
	static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};
	const struct results *results = &page->plot->results;
	size_t loops = 0;
	for (size_t i = 0; i < results->rows.count; i++)
		loops += results->rows.at[i].degree == 1;
	if (!loops)
		return y;
	scene_frame(page->scene, NULL, 0, still_side(page->scene));
	SVG("<text class=\"head\" x=\"%d\" y=\"%.1f\">%zu loop%s</text>\n<g id=\"loops\" transform=\"translate(%.1f "
	    "%.1f)scale(2)\">",
	    MARGIN, y + 14, loops, loops == 1 ? "" : "s", PAGE_WIDTH / 2.0 - page->scene->side, y);
	scene_draw(page->scene, results->rows.at);
	for (size_t i = 0, drawn = 0; i < results->rows.count; i++)
		if (results->rows.at[i].degree == 1) {
			SVG("<g color=\"%s\"><title>", colours[drawn++ % COUNT_OF(colours)]);
			svg_describe(results, &results->rows.at[i]);
			SVG("</title>");
			draw_cycle(page, &results->rows.at[i]);
			SVG("</g>\n");
		}
	SVG("</g>\n");
	return y + 2 * page->scene->side + GAP;
}

/* A panel for each of the first classes. Returns the y below them. */
static double draw_classes(struct page *page, double y)
{
	const struct results *results = &page->plot->results;
	double x = MARGIN, tallest = 0;
	if (page->scene->kind == SCENE_MESH)
		y = draw_all_loops(page, y);
	for (size_t first = 0, bars = 0; first < results->rows.count && bars < BARS_A_PAGE;
	     first = bar_end(results, first), bars++) {
		const struct result *row = &results->rows.at[first];
		scene_frame(page->scene, &row, 1, still_side(page->scene));
		if (x + page->scene->side > PAGE_WIDTH - MARGIN + 1) {
			y += tallest;
			x = MARGIN;
			tallest = 0;
		}
		SVG("<g class=\"story %s\" id=\"bar%llu\" transform=\"translate(%.1f %.1f)\"><title>",
		    bar_type_name(row->type), (unsigned long long)row->name, x, y + CAPTION);
		svg_describe(results, row);
		SVG("</title>");
		draw_backdrop(page, row);
		const struct cycle_size size = draw_cycle(page, row);
		SVG("<text y=\"-5\">degree %d<tspan class=\"note small\" dx=\"8\">%s of bar %llu, %zu "
		    "%s</tspan></text></g>\n",
		    row->degree, result_is_tube(row) ? "tube" : "cycle", (unsigned long long)row->name, size.cells,
		    cells_name(page, row, size));
		x += page->scene->side + GAP;
		tallest = MAX(tallest, page->scene->side + CAPTION + GAP);
	}
	return y + tallest + CAPTION;
}

/* ---- the picture ---- */

static void read_film(struct page *page)
{
	const struct results *results = &page->plot->results;
	struct film *film = &page->scene->film;
	for (size_t first = 0, end = 0, bars = 0; first < results->rows.count && bars < BARS_A_PAGE;
	     first = end, bars++) {
		end = bar_end(results, first);
		choose_moments(page, results->rows.at + first, end - first);
		for (size_t i = 0; i < page->moments.count; i++) {
			PUSH(film->wanted, film_need_frame(film, results, page->moments.at[i]));
			for (struct cell_walk walk = scene_walk(page->scene, page->moments.at[i]);
			     cell_walk_next(&walk);)
				for (size_t k = 0; k < walk.corners.count; k++)
					film_want_vertex(film, walk.corners.at[k].vertex,
							 (struct place){results->file, walk.row->line});
		}
	}
	film_read(film);
}

void draw_cycles(const struct plot *plot, struct scene *scene, bool animate)
{
	const struct results *results = &plot->results;
	struct page page = {.plot = plot, .scene = scene, .animate = animate};
	size_t bars = 0;
	double y = MARGIN - GAP;
	if (scene->kind == SCENE_FILM)
		read_film(&page);
	if (results->space)
		y = draw_classes(&page, y);
	for (size_t first = 0, end = 0; first < results->rows.count; first = end, bars++) {
		end = bar_end(results, first);
		if (bars < BARS_A_PAGE && !results->space)
			y = draw_bar(&page, results->rows.at + first, end - first, y);
	}
	if (bars > BARS_A_PAGE)
		SVG("<text class=\"head\" x=\"%d\" y=\"%.1f\">Thinned to the first %d of %zu bars: choose with --top "
		    "or --bar.</text>\n",
		    MARGIN, y + 10, BARS_A_PAGE, bars);
	if (!bars)
		svg_text(MARGIN, y + 14, "head", "start", "no cycles");
	svg_finish(PAGE_WIDTH, y + (bars && bars <= BARS_A_PAGE ? -GAP : 30), "cycles", plot->title);
	free(page.moments.at);
	free(page.name.at);
	free(page.places.at);
}
