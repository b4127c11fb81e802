#include "filters/zzplot/scene.h"

#include "common/base/sort.h"
#include "common/text/label.h"
#include "common/topology/edge.h"
#include "filters/zzplot/ring.h"

#include <math.h>

enum {
	MOST_POINTS = 2000,
	MOST_WIRES = 24000,
	MOST_GRID_LINES = 96,
	MESH_UNITS = 2000,
	SHARP_FRAME = 200 /* a smaller one is not smoothed */
};

static void take_in(struct scene *scene, struct point point)
{
	scene->low = (struct point){MIN(scene->low.x, point.x), MIN(scene->low.y, point.y)};
	scene->high = (struct point){MAX(scene->high.x, point.x), MAX(scene->high.y, point.y)};
}

/* The view keeps its proportions, and is centred in the panel. */
static struct point to_panel(const struct scene *scene, struct point point)
{
	const double extent = MAX(scene->high.x - scene->low.x, scene->high.y - scene->low.y);
	const double scale = extent > 1e-300 ? (scene->side - 2 * scene->inset) / extent : 0;
	return (struct point){scene->side / 2 + scale * (point.x - (scene->low.x + scene->high.x) / 2),
			      scene->side / 2 + scale * (point.y - (scene->low.y + scene->high.y) / 2)};
}

/* ---- the pixel grid ---- */

/* False unless each cell is one of zzcube's. */
static bool frame_grid(struct scene *scene, const struct result *const *moments, size_t count)
{
	struct point first = {0};
	for (size_t i = 0; i < count; i++) {
		if (!has_grid_cells(moments[i], 2))
			return false;
		for (struct span cycle = moments[i]->cycle; cycle.length;) {
			struct span cell = take_cell(moments[i], &cycle);
			parse_pixel_corner(span_cut(&cell, ','), &first);
			take_in(scene, (struct point){MAX(first.x - 2, 0), MAX(first.y - 2, 0)});
			take_in(scene, (struct point){first.x + 3, first.y + 3});
		}
	}
	return scene->low.x < scene->high.x;
}

static int grid_stride(const struct scene *scene)
{
	int stride = 1;
	while (MAX(scene->high.x - scene->low.x, scene->high.y - scene->low.y) > stride * MOST_GRID_LINES)
		stride *= 10;
	return stride;
}

static void draw_grid(const struct scene *scene)
{
	const int stride = grid_stride(scene);
	const struct point low = to_panel(scene, scene->low), high = to_panel(scene, scene->high);
	SVG("<path class=\"grid\" d=\"");
	for (int x = ((int)scene->low.x + stride - 1) / stride * stride; x <= scene->high.x; x += stride)
		SVG("M%.1f %.1fV%.1f", to_panel(scene, (struct point){x, 0}).x, low.y, high.y);
	for (int y = ((int)scene->low.y + stride - 1) / stride * stride; y <= scene->high.y; y += stride)
		SVG("M%.1f %.1fH%.1f", low.x, to_panel(scene, (struct point){0, y}).y, high.x);
	SVG("\"/>\n");
}

/* ---- a film ---- */

/* Grows a range to this length about its middle, but keeps it between 0 and `most`. */
static void widen(double *low, double *high, double length, double most)
{
	*low = floor(MAX(0.0, MIN((*low + *high - length) / 2, most - length)));
	*high = MIN(*low + ceil(length), most);
}

/* A square round the cycles, with enough of the frame to tell where it is. */
static void frame_film(struct scene *scene, const struct result *const *moments, size_t count)
{
	const struct film *film = &scene->film;
	for (size_t i = 0; i < count; i++)
		for (struct cell_walk walk = scene_walk(scene, moments[i]); cell_walk_next(&walk);)
			for (size_t k = 0; k < walk.corners.count; k++) {
				take_in(scene, film_vertex(film, walk.corners.at[k].vertex)->outline.low);
				take_in(scene, film_vertex(film, walk.corners.at[k].vertex)->outline.high);
			}
	if (scene->low.x > scene->high.x)
		take_in(scene, (struct point){0, 0});
	const double extent = MAX(scene->high.x - scene->low.x, scene->high.y - scene->low.y);
	const double length = MAX(1.2 * extent + 4, MAX(film->width, film->height) / 5.0);
	widen(&scene->low.x, &scene->high.x, length, film->width);
	widen(&scene->low.y, &scene->high.y, length, film->height);
	scene->inset = 0;
}

static void draw_still(const struct scene *scene, const struct result *moment)
{
	const struct point low = to_panel(scene, scene->low), high = to_panel(scene, scene->high);
	struct still *still =
		film_still(&scene->film, (uint32_t)decimal_to_double(&scene->results->timeline.times.at[moment->at]));
	if (!still->defined) {
		SVG("<defs><image id=\"frame%u\" width=\"%u\" height=\"%u\" preserveAspectRatio=\"none\"%s "
		    "xlink:href=\"data:image/png;base64,",
		    still->frame, scene->film.width, scene->film.height,
		    MAX(scene->film.width, scene->film.height) < SHARP_FRAME
			    ? " image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\""
			    : "");
		put_span(&output, text_span(&still->png));
		SVG("\"/></defs>\n");
	}
	still->defined = true;
	SVG("<svg x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" viewBox=\"%.0f %.0f %.0f %.0f\"><use "
	    "xlink:href=\"#frame%u\"/></svg>\n",
	    low.x, low.y, high.x - low.x, high.y - low.y, scene->low.x, scene->low.y, scene->high.x - scene->low.x,
	    scene->high.y - scene->low.y, still->frame);
}

bool scene_draw_region(const struct scene *scene, struct span vertex)
{
	if (scene->kind != SCENE_FILM || !film_vertex(&scene->film, vertex)->is_region)
		return false;
	const struct point origin = to_panel(scene, (struct point){0, 0});
	const double scale = to_panel(scene, (struct point){1, 0}).x - origin.x;
	SVG("<path class=\"cells\" style=\"fill-opacity:.4;stroke-width:%.3g\" transform=\"translate(%.2f "
	    "%.2f)scale(%.6g)\" d=\"",
	    1.6 / scale, origin.x, origin.y, scale);
	put_span(&output, text_span(&film_vertex(&scene->film, vertex)->outline.path));
	SVG("\"><title>");
	put_xml_text(&output, vertex);
	SVG("</title></path>\n");
	return true;
}

struct point scene_pixel(const struct scene *scene, struct span vertex)
{
	struct point point = {0};
	if (scene->kind == SCENE_GRID) {
		parse_pixel_corner(vertex, &point);
		return point;
	}
	const struct outline *outline = &film_vertex(&scene->film, vertex)->outline;
	return (struct point){(outline->low.x + outline->high.x) / 2, (outline->low.y + outline->high.y) / 2};
}

/* ---- points ---- */

static struct point member_point(const struct points *points, size_t member)
{
	const double *position = member_position(points, &points->members.at[member]);
	return (struct point){position[0], points->dims > 1 ? -position[1] : 0};
}

static size_t frame_of(const struct scene *scene, const struct result *moment)
{
	return points_frame_at(&scene->points, &scene->results->timeline.times.at[moment->at]);
}

static struct point locate_point(const struct scene *scene, const struct result *moment, const struct corner *corner)
{
	const struct member *member = points_locate(&scene->points, corner->vertex, &corner->time,
						    (struct place){scene->results->file, moment->line});
	return member_point(&scene->points, (size_t)(member - scene->points.members.at));
}

static void draw_cloud(const struct scene *scene, const struct result *moment)
{
	const uint32_t *start = &scene->points.starts.at[frame_of(scene, moment)], count = start[1] - start[0];
	SVG("<path class=\"cloud\" stroke-width=\"%d\" d=\"", count > 300 ? 2 : 4);
	for (size_t i = start[0]; i < start[1]; i += (count - 1) / MOST_POINTS + 1) {
		const struct point point = to_panel(scene, member_point(&scene->points, i));
		SVG("M%.1f %.1fh0", point.x, point.y);
	}
	SVG("\"/>\n");
	if (count > MOST_POINTS)
		svg_text(4, scene->side - 5, "note small", "start", "points thinned");
}

/* ---- a mesh ---- */

static struct point project(const struct scene *scene, const double *position)
{
	const double turn = scene->view[0] * acos(-1) / 180, tilt = scene->view[1] * acos(-1) / 180;
	const double across = position[(scene->upright + 1) % 3], away = position[(scene->upright + 2) % 3];
	const double depth = across * sin(turn) + away * cos(turn);
	return (struct point){across * cos(turn) - away * sin(turn),
			      -(position[scene->upright] * cos(tilt) + depth * sin(tilt))};
}

/* Each edge once, in units that keep the numbers short. */
static void define_mesh(const struct scene *scene)
{
	const struct mesh *mesh = &scene->surface.mesh;
	const double scale = MESH_UNITS / scene->side;
	Edges edges = {0};
	for (size_t face = 0, first = 0; face < mesh->ends.count; first = mesh->ends.at[face++])
		for (size_t i = first; i < mesh->ends.at[face]; i++) {
			const struct edge edge = edge_between(
				mesh->corners.at[i], mesh->corners.at[i + 1 < mesh->ends.at[face] ? i + 1 : first]);
			APPEND(edges, edge);
		}
	edges_sort(&edges);
	SVG("<defs><g id=\"mesh\"><path class=\"wire\" stroke-width=\"%.1f\" transform=\"scale(%.4f)\" d=\"",
	    scale * (edges.count > 3000 ? 0.3 : 0.8), 1 / scale);
	for (size_t i = 0; i < edges.count; i++) {
		if (scramble(i) % edges.count >= MOST_WIRES)
			continue;
		/* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the count is at most what was pushed */
		const size_t from = edges.at[i].u, to = edges.at[i].v;
		const struct point a = to_panel(scene, project(scene, scene->surface.positions + 3 * from));
		const struct point b = to_panel(scene, project(scene, scene->surface.positions + 3 * to));
		SVG("M%.0f %.0fL%.0f %.0f", a.x * scale, a.y * scale, b.x * scale, b.y * scale);
	}
	SVG("\"/>");
	if (edges.count > MOST_WIRES)
		svg_text(4, scene->side - 5, "note small", "start", "mesh thinned");
	SVG("</g></defs>\n");
	free(edges.at);
}

/* ---- any scene ---- */

struct cell_walk scene_walk(const struct scene *scene, const struct result *moment)
{
	return (struct cell_walk){.results = scene->results,
				  .row = moment,
				  .rest = moment->cycle,
				  .moving = scene->kind == SCENE_POINTS || scene->kind == SCENE_MESH,
				  .squares = scene->kind == SCENE_GRID || scene->kind == SCENE_FILM ||
					     scene->kind == SCENE_VOXELS};
}

void scene_check(const struct scene *scene, const struct result *moment, const struct corner *corner)
{
	if (scene->kind == SCENE_POINTS)
		locate_point(scene, moment, corner);
}

static struct point locate(const struct scene *scene, const struct result *moment, const struct corner *corner)
{
	double position[3];
	if (scene->kind == SCENE_POINTS)
		return locate_point(scene, moment, corner);
	if (scene->kind == SCENE_RING)
		return scene->ring_points[names_find(&scene->ring, corner->vertex)];
	if (scene->kind != SCENE_MESH)
		return scene_pixel(scene, corner->vertex);
	surface_locate(&scene->surface, corner->vertex, decimal_to_double(&corner->time), position,
		       (struct place){scene->results->file, moment->line});
	return project(scene, position);
}

/* A ring needs room for its names: outward, and along the rim. */
static void frame_ring(struct scene *scene, const struct result *const *moments, size_t count)
{
	size_t longest = 0;
	names_free(&scene->ring);
	free(scene->ring_points);
	scene->ring_points = lay_out_ring(&scene->ring, moments, count);
	for (size_t i = 0; i < names_count(&scene->ring); i++)
		longest = MAX(longest, names_at(&scene->ring, i).length);
	scene->low = (struct point){-1, -1};
	scene->high = (struct point){1, 1};
	scene->inset = 14 + 6.5 * (double)MIN(longest, NAME_SHOWN);
	scene->side = MAX(scene->side,
			  2 * scene->inset + MAX(110, 3.4 * (double)MIN(names_count(&scene->ring), NAMES_A_RING)));
}

void scene_frame(struct scene *scene, const struct result *const *moments, size_t count, double side)
{
	scene->side = side;
	scene->inset = scene->kind == SCENE_POINTS ? 16 : 8;
	scene->low = (struct point){HUGE_VAL, HUGE_VAL};
	scene->high = (struct point){-HUGE_VAL, -HUGE_VAL};
	if (scene->kind == SCENE_MESH) {
		for (size_t i = 0; i < mesh_vertex_count(&scene->surface.mesh); i++)
			take_in(scene, project(scene, scene->surface.positions + 3 * i));
	} else if (scene->kind == SCENE_POINTS) {
		for (size_t i = 0; i < count; i++) {
			const uint32_t *start = &scene->points.starts.at[frame_of(scene, moments[i])];
			for (size_t member = start[0]; member < start[1]; member++)
				take_in(scene, member_point(&scene->points, member));
			for (struct cell_walk walk = scene_walk(scene, moments[i]); cell_walk_next(&walk);)
				for (size_t k = 0; k < walk.corners.count; k++)
					take_in(scene, locate(scene, moments[i], &walk.corners.at[k]));
		}
	} else if (scene->kind == SCENE_FILM) {
		frame_film(scene, moments, count);
	} else if ((scene->kind = frame_grid(scene, moments, count) ? SCENE_GRID : SCENE_RING) == SCENE_RING) {
		frame_ring(scene, moments, count);
	}
}

struct point scene_locate(const struct scene *scene, const struct result *moment, const struct corner *corner)
{
	return to_panel(scene, locate(scene, moment, corner));
}

void scene_draw(struct scene *scene, const struct result *moment)
{
	if (scene->kind == SCENE_GRID)
		draw_grid(scene);
	if (scene->kind == SCENE_FILM)
		draw_still(scene, moment);
	if (scene->kind == SCENE_POINTS)
		draw_cloud(scene, moment);
	if (scene->kind == SCENE_RING)
		SVG("<circle class=\"grid\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>\n", scene->side / 2, scene->side / 2,
		    scene->side / 2 - scene->inset);
	if (scene->kind != SCENE_MESH)
		return;
	if (!scene->mesh_defined)
		define_mesh(scene);
	scene->mesh_defined = true;
	SVG("<use xlink:href=\"#mesh\"/>\n");
}

void scene_describe(const struct scene *scene)
{
	if (scene->kind == SCENE_GRID)
		SVG("x from %.0f to %.0f, y from %.0f down to %.0f, a line every %d px. ", scene->low.x, scene->high.x,
		    scene->low.y, scene->high.y, grid_stride(scene));
	if (scene->kind == SCENE_FILM)
		SVG("x from %.0f to %.0f, y from %.0f down to %.0f, of %u by %u pixels. %s", scene->low.x,
		    scene->high.x, scene->low.y, scene->high.y, scene->film.width, scene->film.height,
		    scene->film.boxed ? "Some regions are thinned to their boxes. " : "");
	if (scene->kind == SCENE_POINTS && scene->points.dims > 2)
		SVG("The first two of %zu coordinates. ", scene->points.dims);
}

void scene_free(struct scene *scene)
{
	points_free(&scene->points);
	box_choice_free(&scene->box);
	surface_free(&scene->surface);
	film_free(&scene->film);
	names_free(&scene->ring);
	free(scene->ring_points);
}
