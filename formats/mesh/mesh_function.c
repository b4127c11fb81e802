#include "formats/mesh/mesh_function.h"

#include "formats/table/reader.h"

#include <math.h>

void parse_direction(const struct option *option, const char *value)
{
	struct decimal *direction = option->target;
	struct span rest = span_of(value);
	bool zero = true;
	for (size_t i = 0; i < 3; i++) {
		if (!decimal_parse(i < 2 ? span_cut(&rest, ',') : rest, &direction[i]))
			option_refuse(option, value, "three numbers X,Y,Z");
		zero &= decimal_compare(&direction[i], &(struct decimal){0}) == 0;
	}
	if (zero)
		option_refuse(option, value, "a vector that is not zero");
}

bool height_given(const struct height *height)
{
	const int count = (height->axis >= 0) + (height->direction[0].text != NULL) + (height->values != NULL);
	if (count > 1)
		fail_usage("choose one of --axis, --direction and --values");
	return count;
}

static void read_values(const char *path, struct mesh *mesh, struct decimal *values)
{
	const size_t wanted = mesh_vertex_count(mesh);
	struct source source;
	struct sheet sheet;
	source_open(&source, path);
	sheet_open(&sheet, &source, &(struct layout){.given = true, .open = true});
	while (sheet_next(&sheet)) {
		if (sheet.layout.width > 1)
			fail_at(sheet.place, "column 2 is one too many: a row holds one value, with a decimal point");
		if (sheet.rows > wanted)
			fail_at(sheet.place, "there are more values than the mesh's %zu vertices", wanted);
		values[sheet.rows - 1] = decimal_keep(&mesh->texts, sheet_number(&sheet, &sheet.layout.roles.at[0]));
	}
	if (sheet.rows < wanted)
		fail_at(sheet.place, "there are %zu values for the mesh's %zu vertices", sheet.rows, wanted);
	sheet_close(&sheet);
}

struct decimal *height_values(const struct height *height, struct mesh *mesh)
{
	struct decimal *values = NEW(struct decimal, mesh_vertex_count(mesh));
	if (height->values) {
		read_values(height->values, mesh, values);
		return values;
	}
	for (size_t i = 0; i < mesh_vertex_count(mesh); i++)
		if (height->axis >= 0)
			values[i] = mesh->coordinates.at[3 * i + (size_t)height->axis];
		else if (!decimal_combine(&mesh->texts, 3, &mesh->coordinates.at[3 * i], height->direction, &values[i]))
			fail_at((struct place){mesh->file, 0}, "the value at vertex %zu has too many digits",
				i + mesh->base);
	return values;
}

static double *to_doubles(const struct decimal *numbers, size_t count, const char *file)
{
	double *doubles = NEW(double, count);
	for (size_t i = 0; i < count; i++)
		if (fabs(doubles[i] = decimal_to_double(&numbers[i])) > 1e150)
			fail_at((struct place){file, 0}, "%.*s is larger than the limit of 1e150",
				SHOWN(decimal_text(&numbers[i])));
	return doubles;
}

void surface_read(struct surface *surface, const char *path, const struct height *height)
{
	struct mesh *mesh = &surface->mesh;
	*surface = (struct surface){0};
	mesh_read(mesh, path);
	surface->positions = to_doubles(mesh->coordinates.at, mesh->coordinates.count, mesh->file);
	if (height_given(height)) {
		struct decimal *values = height_values(height, mesh);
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

void surface_locate(const struct surface *surface, struct span label, double level, double *position,
		    struct place place)
{
	struct span rest = label;
	const struct span first = span_cut(&rest, '-');
	size_t a = 0, b = 0;
	if (!find_vertex(&surface->mesh, first, &a) || !find_vertex(&surface->mesh, rest.length ? rest : first, &b))
		fail_at(place, "'%.*s' is no vertex or edge of %s", SHOWN(label), surface->mesh.file);
	double share = 0.5;
	if (surface->heights && surface->heights[a] != surface->heights[b])
		share = fmin(1, fmax(0, (level - surface->heights[a]) / (surface->heights[b] - surface->heights[a])));
	for (size_t i = 0; i < 3; i++)
		position[i] = surface->positions[3 * a + i] +
			      share * (surface->positions[3 * b + i] - surface->positions[3 * a + i]);
}
