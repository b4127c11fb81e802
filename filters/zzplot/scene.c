#include "filters/zzplot/scene.h"

#include "common/base/sort.h"
#include "common/topology/edge.h"
#include "filters/zzplot/ring.h"

#include <math.h>

enum { MOST_POINTS = 2000, MOST_WIRES = 24000, MOST_GRID_LINES = 96, MESH_UNITS = 2000 };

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

static bool parse_corner(struct span vertex, struct point *point)
{
	uint64_t x = 0, y = 0;
	const bool found = span_to_count(span_cut(&vertex, '_'), 1 << 20, &x) && span_to_count(vertex, 1 << 20, &y);
	*point = (struct point){(double)x, (double)y};
	return found;
}

/* True if each cell is one of zzcube's: corners X_Y that are next to each other. */
static bool frame_grid(struct scene *scene, const struct result *const *moments, size_t count)
{
	struct point first = {0}, point = {0};
	for (size_t i = 0; i < count; i++)
		for (struct span cycle = moments[i]->cycle; cycle.length;) {
			struct span cell = take_cell(&cycle);
			if (!parse_corner(span_cut(&cell, ','), &first))
				return false;
			while (cell.length)
				if (!parse_corner(span_cut(&cell, ','), &point) || fabs(point.x - first.x) > 1 ||
				    fabs(point.y - first.y) > 1)
					return false;
			take_in(scene, (struct point){MAX(first.x - 2, 0), MAX(first.y - 2, 0)});
			take_in(scene, (struct point){first.x + 3, first.y + 3});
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

/* ---- points ---- */

static struct point member_point(const struct points *points, size_t member)
{
	const double *position = member_position(points, &points->members.at[member]);
	return (struct point){position[0], points->dims > 1 ? -position[1] : 0};
}

/* The last frame that is not after the moment, or the first. */
static size_t frame_of(const struct scene *scene, const struct result *moment)
{
	const struct timeline *frames = &scene->points.frames;
	size_t low = 0, high = frames->times.count - 1;
	while (low < high) {
		const size_t middle = (low + high + 1) / 2;
		if (decimal_compare(&frames->times.at[middle], &scene->results->timeline.times.at[moment->at]) <= 0)
			low = middle;
		else
			high = middle - 1;
	}
	return low;
}

/* Between two frames a cycle may use the points of either. */
static struct point locate_point(const struct scene *scene, const struct result *moment, struct span name)
{
	const struct points *points = &scene->points;
	const Vertex vertex = names_find(&points->names, name);
	const size_t frame = frame_of(scene, moment), tries[] = {frame, frame + 1, frame - 1};
	for (size_t i = 0; i < COUNT_OF(tries); i++)
		for (size_t low = tries[i] < points->frames.times.count ? points->starts.at[tries[i]] : 0,
			    high = tries[i] < points->frames.times.count ? points->starts.at[tries[i] + 1] : 0;
		     low < high;) {
			const size_t middle = (low + high) / 2;
			if (points->members.at[middle].vertex == vertex)
				return member_point(points, middle);
			if (points->members.at[middle].vertex < vertex)
				low = middle + 1;
			else
				high = middle;
		}
	fail_at((struct place){scene->results->file, moment->line},
		"the points have no '%s' at this time: give the --points, --columns and --separate that zzrips had",
		SHOWN(name));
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

/* ---- any scenery ---- */

static struct point locate(const struct scene *scene, const struct result *moment, struct span vertex)
{
	struct point point = {0};
	double position[3];
	if (scene->scenery == SCENE_POINTS)
		return locate_point(scene, moment, vertex);
	if (scene->scenery == SCENE_RING)
		return scene->ring_points[names_find(&scene->ring, vertex)];
	if (scene->scenery == SCENE_GRID && parse_corner(vertex, &point))
		return point;
	surface_locate(&scene->surface, vertex, decimal_to_double(&scene->results->timeline.times.at[moment->at]),
		       position, (struct place){scene->results->file, moment->line});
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
	scene->inset = scene->scenery == SCENE_POINTS ? 16 : 8;
	scene->low = (struct point){HUGE_VAL, HUGE_VAL};
	scene->high = (struct point){-HUGE_VAL, -HUGE_VAL};
	if (scene->scenery == SCENE_MESH) {
		for (size_t i = 0; i < mesh_vertex_count(&scene->surface.mesh); i++)
			take_in(scene, project(scene, scene->surface.positions + 3 * i));
	} else if (scene->scenery == SCENE_POINTS) {
		for (size_t i = 0; i < count; i++) {
			const uint32_t *start = &scene->points.starts.at[frame_of(scene, moments[i])];
			for (size_t member = start[0]; member < start[1]; member++)
				take_in(scene, member_point(&scene->points, member));
			for (struct span cycle = moments[i]->cycle; cycle.length;)
				for (struct span cell = take_cell(&cycle); cell.length;)
					take_in(scene, locate(scene, moments[i], span_cut(&cell, ',')));
		}
	} else if ((scene->scenery = frame_grid(scene, moments, count) ? SCENE_GRID : SCENE_RING) == SCENE_RING) {
		frame_ring(scene, moments, count);
	}
}

struct point scene_locate(const struct scene *scene, const struct result *moment, struct span vertex)
{
	return to_panel(scene, locate(scene, moment, vertex));
}

void scene_draw(struct scene *scene, const struct result *moment)
{
	if (scene->scenery == SCENE_GRID)
		draw_grid(scene);
	if (scene->scenery == SCENE_POINTS)
		draw_cloud(scene, moment);
	if (scene->scenery == SCENE_RING)
		SVG("<circle class=\"grid\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>\n", scene->side / 2, scene->side / 2,
		    scene->side / 2 - scene->inset);
	if (scene->scenery != SCENE_MESH)
		return;
	if (!scene->mesh_defined)
		define_mesh(scene);
	scene->mesh_defined = true;
	SVG("<use xlink:href=\"#mesh\"/>\n");
}

void scene_describe(const struct scene *scene)
{
	if (scene->scenery == SCENE_GRID)
		SVG("x from %.0f to %.0f, y from %.0f down to %.0f, a line every %d px. ", scene->low.x, scene->high.x,
		    scene->low.y, scene->high.y, grid_stride(scene));
	if (scene->scenery == SCENE_POINTS && scene->points.dims > 2)
		SVG("The first two of %zu coordinates. ", scene->points.dims);
}

void scene_free(struct scene *scene)
{
	points_free(&scene->points);
	surface_free(&scene->surface);
	names_free(&scene->ring);
	free(scene->ring_points);
}
