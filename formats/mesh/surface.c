#include "formats/mesh/surface.h"

#include "formats/mesh/reals.h"

#include <math.h>

static double *to_doubles(const struct decimal *numbers, size_t count, const char *file)
{
	double *doubles = NEW(double, count);
	for (size_t i = 0; i < count; i++)
		if (fabs(doubles[i] = decimal_to_double(&numbers[i])) > COORDINATE_LIMIT)
			fail_at((struct place){file, 0}, "%s is larger than the limit of 1e150",
				SHOWN(decimal_text(&numbers[i])));
	return doubles;
}

static void add_box(struct mesh *mesh)
{
	for (Vertex corner = 0; corner < 8; corner++) {
		struct decimal position[3];
		for (unsigned axis = 0; axis < 3; axis++) {
			const bool far = corner >> axis & 1;
			position[axis] = decimal_from_sample(&mesh->texts, far ? mesh->volume.sizes[axis] - 1 : 0,
							     (struct sample_type){'u', false, sizeof(uint32_t)});
			if (far)
				mesh_add_face(mesh, (const Vertex[]){corner ^ 1U << axis, corner}, 2);
		}
		mesh_add_kept_vertex(mesh, position, (struct place){mesh->file, 0});
	}
}

void surface_read(struct surface *surface, const char *path, const struct mesh_function *function)
{
	struct mesh *mesh = &surface->mesh;
	*surface = (struct surface){0};
	mesh_read_for(mesh, path, function);
	if (mesh->volume.values.count) {
		note_no_effect("axis direction values", "the function on a volume is its samples");
		add_box(mesh);
	}
	surface->positions = to_doubles(mesh->coordinates.at, mesh->coordinates.count, mesh->file);
	if (mesh_function_given(function) && !mesh->volume.values.count) {
		struct decimal *values = mesh_function_values(function, mesh);
		surface->heights = to_doubles(values, mesh_vertex_count(mesh), mesh->file);
		free(values);
	}
}

void surface_free(struct surface *surface)
{
	mesh_free(&surface->mesh);
	free(surface->positions);
	free(surface->heights);
}

/* A face's centre, `17f3`, is drawn at its corner. */
static bool find_vertex(const struct surface *surface, struct span name, struct surface_point *point)
{
	const struct mesh *mesh = &surface->mesh;
	const struct volume *volume = &mesh->volume;
	const size_t count = volume->values.count ? volume->values.count : mesh_vertex_count(mesh);
	uint64_t number = 0;
	if (!span_to_count(span_cut(&name, 'f'), count - 1 + mesh->base, &number) || number < mesh->base)
		return false;
	size_t vertex = (size_t)number - mesh->base;
	if (!volume->values.count) {
		memcpy(point->position, surface->positions + 3 * vertex, sizeof point->position);
		point->height = surface->heights ? surface->heights[vertex] : 0;
		return true;
	}
	point->height = volume->values.at[vertex];
	for (size_t axis = 0; axis < 3; vertex /= volume->sizes[axis++])
		point->position[axis] = (double)(vertex % volume->sizes[axis]);
	return !isnan(point->height);
}

void surface_find_ends(const struct surface *surface, struct span label, struct surface_point ends[2],
		       struct place place)
{
	struct span rest = label;
	const struct span first = span_cut(&rest, '-');
	if (!find_vertex(surface, first, &ends[0]) || !find_vertex(surface, rest.length ? rest : first, &ends[1]))
		fail_at(place, "'%s' is no vertex or edge of %s", SHOWN(label), surface->mesh.file);
}

void surface_locate(const struct surface *surface, struct span label, double level, double *position,
		    struct place place)
{
	struct surface_point ends[2];
	surface_find_ends(surface, label, ends, place);
	const double from = ends[0].height, to = ends[1].height;
	const double share = from == to ? 0.5 : fmin(1, fmax(0, (level - from) / (to - from)));
	for (size_t i = 0; i < 3; i++)
		position[i] = ends[0].position[i] + share * (ends[1].position[i] - ends[0].position[i]);
}
