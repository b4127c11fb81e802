#include "formats/mesh/surface.h"

#include "formats/mesh/mesh_file.h"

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

void surface_read(struct surface *surface, const char *path, const struct mesh_function *function)
{
	struct mesh *mesh = &surface->mesh;
	*surface = (struct surface){0};
	mesh_read(mesh, path);
	surface->positions = to_doubles(mesh->coordinates.at, mesh->coordinates.count, mesh->file);
	if (mesh_function_given(function)) {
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
static bool find_vertex(const struct mesh *mesh, struct span name, size_t *vertex)
{
	uint64_t number = 0;
	if (!span_to_count(span_cut(&name, 'f'), mesh_vertex_count(mesh) - 1 + mesh->base, &number) ||
	    number < mesh->base)
		return false;
	*vertex = (size_t)number - mesh->base;
	return true;
}

void surface_find_ends(const struct surface *surface, struct span label, size_t ends[2], struct place place)
{
	struct span rest = label;
	const struct span first = span_cut(&rest, '-');
	if (!find_vertex(&surface->mesh, first, &ends[0]) ||
	    !find_vertex(&surface->mesh, rest.length ? rest : first, &ends[1]))
		fail_at(place, "'%s' is no vertex or edge of %s", SHOWN(label), surface->mesh.file);
}

void surface_locate(const struct surface *surface, struct span label, double level, double *position,
		    struct place place)
{
	size_t ends[2];
	surface_find_ends(surface, label, ends, place);
	const size_t a = ends[0], b = ends[1];
	double share = 0.5;
	if (surface->heights && surface->heights[a] != surface->heights[b])
		share = fmin(1, fmax(0, (level - surface->heights[a]) / (surface->heights[b] - surface->heights[a])));
	for (size_t i = 0; i < 3; i++)
		position[i] = surface->positions[3 * a + i] +
			      share * (surface->positions[3 * b + i] - surface->positions[3 * a + i]);
}
