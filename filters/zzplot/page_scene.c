#include "filters/zzplot/page_scene.h"

#include <math.h>

enum { UNITS = 20000, MOST_POSITIONS = 1000000, MOST_POINTS = 20000, MOST_TRIANGLES = 200000, FINEST_CLUSTERS = 256 };

/* From a box in space to whole numbers up to UNITS. */
struct scale {
	double low[3], extent;
};

static struct scale scale_over(const double *coordinates, size_t count, size_t dims)
{
	struct scale scale = {.extent = 1e-300};
	for (size_t axis = 0; axis < MIN(dims, 3) && count; axis++) {
		scale.low[axis] = coordinates[axis];
		for (size_t i = 0; i < count; i++)
			scale.low[axis] = MIN(scale.low[axis], coordinates[i * dims + axis]);
		for (size_t i = 0; i < count; i++)
			scale.extent = MAX(scale.extent, coordinates[i * dims + axis] / 2 - scale.low[axis] / 2);
	}
	return scale;
}

/* Halves keep the difference of any two doubles finite. */
static uint32_t scaled(const struct scale *scale, const double *position, size_t axis)
{
	return (uint32_t)((position[axis] / 2 - scale->low[axis] / 2) / scale->extent * UNITS + 0.5);
}

/* ---- points ---- */

/* Each frame's periods, as vectors at the scale of the positions. */
static void put_periods(Text *json, struct scene *scene, const struct scale *scale)
{
	const struct points *points = &scene->points;
	put_string(json, "\"periods\":[");
	for (size_t frame = 0; frame < points->frames.times.count; frame++) {
		const struct box *box = points->dims <= 3 ? box_of_frame(&scene->box, points, frame) : NULL;
		put_char(json, '[');
		for (size_t i = 0; box && i < box->dims; i++) {
			if (box->periods[i] == 0)
				continue;
			put_char(json, '[');
			for (size_t axis = 0; axis < MAX(box->dims, (size_t)2); axis++) {
				const double length = box->lattice ? box->lattice->basis[i][axis]
						      : axis == i  ? box->periods[i]
								   : 0;
				const double sign = box->dims == 2 && axis == 1 ? -1 : 1;
				put_format(json, "%.7g,",
					   sign * MAX(-1e15, MIN(length / 2 / scale->extent * UNITS, 1e15)) + 0.0);
			}
			end_list(json);
		}
		end_list(json);
	}
	end_list(json);
}

/* A point of some cycle is in each frame that is kept, and in its own first; the others are sampled. */
static void put_points(Text *json, Text *notes, struct page_bars *page, const struct plot *plot, struct scene *scene)
{
	const struct points *points = &scene->points;
	const size_t frames = points->frames.times.count, dims = points->dims, in_cycles = names_count(&page->vertices);
	const size_t sample = points->members.count / MAX(frames, 1) / MOST_POINTS + 1,
		     stride = points->members.count / sample / MOST_POSITIONS + 1;
	const struct scale scale = scale_over(points->coordinates.at, points->coordinates.count / dims, dims);
	bool *placed = NEW(bool, in_cycles);
	Text times = {0}, positions = {0};
	put_string(json, "\"kind\":\"points\",\"members\":[");
	for (size_t frame = 0; frame < frames; frame++) {
		put_char(json, '[');
		put_char(&positions, '[');
		for (size_t i = points->starts.at[frame]; i < points->starts.at[frame + 1]; i++) {
			const struct member *member = &points->members.at[i];
			const struct span name = names_at(&points->names, member->vertex);
			const Vertex vertex = names_find(&page->vertices, name);
			if (vertex < in_cycles ? frame % stride && placed[vertex]
					       : frame % stride || scramble(member->vertex) % sample)
				continue;
			if (vertex < in_cycles)
				placed[vertex] = true;
			const double *position = member_position(points, member);
			put_item(json, names_add(&page->vertices, name));
			put_item(&positions, scaled(&scale, position, 0));
			put_item(&positions, dims == 1	 ? 0
					     : dims == 2 ? UNITS - scaled(&scale, position, 1)
							 : scaled(&scale, position, 1));
			if (dims > 2)
				put_item(&positions, scaled(&scale, position, 2));
		}
		end_list(json);
		end_list(&positions);
		put_format(&times, "%.17g,", plot_time(plot, &points->frames.times.at[frame]));
	}
	end_list(json);
	put_format(json, "\"dims\":%d,\"stride\":%zu,\"times\":[", dims > 2 ? 3 : 2, stride);
	put_span(json, text_span(&times));
	end_list(json);
	put_string(json, "\"positions\":[");
	put_span(json, text_span(&positions));
	end_list(json);
	put_periods(json, scene, &scale);
	if (stride > 1)
		put_format(notes, "The points are thinned to one frame in %zu.\n", stride);
	if (sample > 1)
		put_format(notes, "The points outside cycles are thinned to one in %zu.\n", sample);
	if (dims > 3)
		put_format(notes, "The first three of %zu coordinates are drawn.\n", dims);
	free(placed);
	free(times.at);
	free(positions.at);
}

/* ---- a mesh ---- */

/* A mesh whose vertices may have been merged. */
struct coarse_mesh {
	Indices points; /* a vertex of the mesh for each */
	Indices triangles, wires;
};

/* Merges the vertices in each of `cubes` cubes along a side, or none if that is 0. Polygons become fans. */
static void coarsen(struct coarse_mesh *coarse, const struct surface *surface, const struct scale *scale,
		    uint32_t cubes)
{
	const struct mesh *mesh = &surface->mesh;
	uint32_t *merged = NEW(uint32_t, mesh_vertex_count(mesh));
	struct names keys = {0};
	Text key = {0};
	coarse->points.count = coarse->triangles.count = coarse->wires.count = 0;
	for (uint32_t i = 0; i < mesh_vertex_count(mesh); i++) {
		key.count = 0;
		for (size_t axis = 0; cubes && axis < 3; axis++)
			put_item(&key, scaled(scale, surface->positions + (size_t)3 * i, axis) * cubes / UNITS);
		if ((merged[i] = cubes ? names_add(&keys, text_span(&key)) : i) == coarse->points.count)
			PUSH(coarse->points, i);
	}
	for (size_t face = 0, first = 0; face < mesh->ends.count; first = mesh->ends.at[face++])
		for (size_t i = first + 1; i < mesh->ends.at[face]; i++) {
			const uint32_t a = merged[mesh->corners.at[first]], b = merged[mesh->corners.at[i - 1]],
				       c = merged[mesh->corners.at[i]];
			if (a != c && mesh->ends.at[face] == first + 2) {
				PUSH(coarse->wires, a);
				PUSH(coarse->wires, c);
			} else if (a != b && b != c && a != c) {
				PUSH(coarse->triangles, a);
				PUSH(coarse->triangles, b);
				PUSH(coarse->triangles, c);
			}
		}
	names_free(&keys);
	free(key.at);
	free(merged);
}

static void put_mesh_vertex(Text *json, const struct scene *scene, const struct scale *scale, const double *position)
{
	for (size_t i = 1; i <= 3; i++)
		put_item(json, scaled(scale, position, ((size_t)scene->upright + i) % 3));
}

static void put_indices(Text *json, const char *name, const Indices *indices)
{
	put_format(json, "\"%s\":[", name);
	for (size_t i = 0; i < indices->count; i++)
		put_item(json, indices->at[i]);
	end_list(json);
}

/* A vertex that is in no cycle has been checked where it was read. */
static struct place first_place(const struct page_bars *page, const struct plot *plot, size_t vertex)
{
	if (vertex >= page->first_moments.count)
		return (struct place){0};
	return (struct place){plot->results.file, page->moments.at[page->first_moments.at[vertex]].row->line};
}

static void put_mesh(Text *json, Text *notes, const struct page_bars *page, const struct plot *plot,
		     const struct scene *scene)
{
	const struct surface *surface = &scene->surface;
	const struct scale scale = scale_over(surface->positions, mesh_vertex_count(&surface->mesh), 3);
	const double origin =
		plot->origin == NONE ? 0 : decimal_to_double(&plot->results.timeline.times.at[plot->origin]);
	struct coarse_mesh coarse = {0};
	coarsen(&coarse, surface, &scale, 0);
	for (uint32_t cubes = FINEST_CLUSTERS; coarse.triangles.count / 3 > MOST_TRIANGLES && cubes > 4;
	     cubes = cubes * 3 / 4)
		coarsen(&coarse, surface, &scale, cubes);
	if (coarse.points.count < mesh_vertex_count(&surface->mesh))
		put_format(notes, "The mesh is thinned to %zu of %zu vertices.\n", coarse.points.count,
			   mesh_vertex_count(&surface->mesh));
	put_string(json, "\"kind\":\"mesh\",\"positions\":[");
	for (size_t i = 0; i < coarse.points.count; i++)
		put_mesh_vertex(json, scene, &scale, surface->positions + (size_t)3 * coarse.points.at[i]);
	end_list(json);
	put_indices(json, "triangles", &coarse.triangles);
	put_indices(json, "wires", &coarse.wires);
	put_string(json, "\"edges\":[");
	for (size_t i = 0; i < names_count(&page->vertices); i++) {
		struct surface_point ends[2];
		surface_find_ends(surface, names_at(&page->vertices, i), ends, first_place(page, plot, i));
		put_char(json, '[');
		for (size_t k = 0; k < 2; k++)
			put_mesh_vertex(json, scene, &scale, ends[k].position);
		for (size_t k = 0; k < 2; k++)
			put_format(json, "%.15g,", ends[k].height - origin);
		end_list(json);
	}
	end_list(json);
	free(coarse.points.at);
	free(coarse.triangles.at);
	free(coarse.wires.at);
}

/* ---- pixels ---- */

static void put_quoted(Text *json, const Text *text)
{
	put_char(json, '"');
	put_span(json, text_span(text));
	put_string(json, "\",");
}

/* The frames from the first birth to the last death. */
static void read_film(struct film *film, const struct page_bars *page, const struct plot *plot)
{
	film->first = NONE;
	for (size_t i = 0; i < page->moments.count; i++) {
		const struct result *row = page->moments.at[i].row;
		film_need_frame(film, &plot->results, row);
		film->first = (uint32_t)MIN((double)film->first, MAX(plot->times[row->birth], 0.0));
		film->last = (uint32_t)MAX((double)film->last,
					   row->death == NEVER ? NONE : MIN(plot->times[row->death], (double)NONE));
	}
	for (size_t i = 0; i < names_count(&page->vertices); i++)
		film_want_vertex(film, names_at(&page->vertices, i), first_place(page, plot, i));
	film_read(film);
}

static void put_film(Text *json, Text *notes, const struct page_bars *page, const struct film *film)
{
	put_format(json, "\"size\":[%u,%u],\"times\":[", film->width, film->height);
	for (size_t i = 0; i < film->stills.count; i++)
		put_item(json, film->stills.at[i].frame);
	end_list(json);
	put_string(json, "\"pictures\":[");
	for (size_t i = 0; i < film->stills.count; i++)
		put_quoted(json, &film->stills.at[i].png);
	end_list(json);
	put_string(json, "\"outlines\":[");
	for (size_t i = 0; i < names_count(&page->vertices); i++)
		put_quoted(json, &film_vertex(film, names_at(&page->vertices, i))->outline.path);
	end_list(json);
	if (film->stride > 1)
		put_format(notes, "The pictures are thinned to one frame in %u.\n", film->stride);
	if (film->boxed)
		put_format(notes, "The last %zu regions are thinned to their boxes.\n", film->boxed);
}

static void put_pixels(Text *json, const struct page_bars *page, const struct scene *scene)
{
	put_string(json, "\"kind\":\"pixels\",\"places\":[");
	for (size_t i = 0; i < names_count(&page->vertices); i++) {
		const struct point point = scene_pixel(scene, names_at(&page->vertices, i));
		put_format(json, "[%.9g,%.9g],", point.x, point.y);
	}
	end_list(json);
}

static void put_voxels(Text *json, const struct page_bars *page)
{
	put_string(json, "\"kind\":\"voxels\",\"places\":[");
	for (size_t i = 0; i < names_count(&page->vertices); i++) {
		struct grid_cell cell;
		grid_cell_parse(names_at(&page->vertices, i), &cell);
		put_format(json, "[%u,%u,%u],", cell.corners[0][0], cell.corners[0][1], cell.corners[0][2]);
	}
	end_list(json);
}

void put_page_scene(Text *json, Text *notes, struct page_bars *page, const struct plot *plot, struct scene *scene)
{
	put_char(json, '{');
	if (scene->kind == SCENE_FILM) {
		read_film(&scene->film, page, plot);
		put_film(json, notes, page, &scene->film);
	}
	if (scene->kind == SCENE_POINTS)
		put_points(json, notes, page, plot, scene);
	else if (scene->kind == SCENE_MESH)
		put_mesh(json, notes, page, plot, scene);
	else if (scene->kind == SCENE_VOXELS)
		put_voxels(json, page);
	else if (scene->kind == SCENE_RING)
		put_string(json, "\"kind\":\"network\",");
	else
		put_pixels(json, page, scene);
	put_format(json, "\"view\":[%.9g,%.9g]},", scene->view[0], scene->view[1]);
}
