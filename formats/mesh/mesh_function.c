#include "formats/mesh/mesh_function.h"

#include "formats/mesh/mesh_file.h"
#include "formats/mesh/reals.h"
#include "formats/mesh/value_file.h"

#include <math.h>

static void parse_direction(const struct option *option, const char *value)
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

struct option mesh_function_options(struct mesh_function *function)
{
	return option_group((const struct option[]){
		{"axis", "x|y|z", "the function on the mesh is this coordinate (zzlevel's default: z)", parse_choice,
		 &function->axis},
		{"direction", "X,Y,Z", "the function is the dot product with this vector", parse_direction,
		 function->direction},
		{"values", "FILE", "the function is in FILE, a number for each vertex, as text or .npy", parse_paths,
		 &function->values},
		{"property", "NAME", "the function is this property of a PLY file's vertices", parse_string,
		 &function->property},
		{0},
	});
}

bool mesh_function_given(const struct mesh_function *function)
{
	const int count = (function->axis >= 0) + (function->direction[0].text != NULL) + (function->values.count > 0) +
			  (function->property != NULL);
	if (count > 1)
		fail_usage("choose one of --axis, --direction, --values and --property");
	return count;
}

void mesh_read_for(struct mesh *mesh, const char *path, const struct mesh_function *function)
{
	mesh->property = function->property;
	mesh_read(mesh, path);
}

/* A value that is missing is left without a text. */
static void read_array(struct value_file *file, struct mesh *mesh, struct decimal *values)
{
	Reals reals = {0};
	npy_append(&file->array, mesh_vertex_count(mesh), &reals);
	for (size_t i = 0; i < reals.count; i++) {
		if (isinf(reals.at[i]) && !mesh_is_missing(mesh, i))
			fail_at((struct place){file->source.place.file, 0},
				"the value at index %zu is infinite; NaN would leave it out", i);
		if (isfinite(reals.at[i]))
			values[i] = decimal_from_sample(&mesh->texts, reals.at[i], file->array.type);
	}
	free(reals.at);
}

static void read_values(const char *path, struct mesh *mesh, struct decimal *values)
{
	const bool masked = mesh->missing;
	struct value_file file;
	value_file_open(&file, path, mesh, false, HEADER_DETECTED);
	if (file.array.source)
		read_array(&file, mesh, values);
	else
		value_file_next(&file, values, &mesh->texts);
	value_file_close(&file);
	for (size_t i = 0; i < file.vertices; i++)
		if (!values[i].text) {
			mesh_mark_missing(mesh, i, file.vertices);
			values[i] = (struct decimal)MESH_ZERO;
		}
	if (!masked || !memchr(mesh->missing, false, file.vertices))
		mesh_note_missing(mesh, file.source.place.file);
}

struct decimal *mesh_function_values(const struct mesh_function *function, struct mesh *mesh)
{
	struct decimal *values = NEW(struct decimal, mesh_vertex_count(mesh));
	if (function->values.count > 1)
		report_note((struct place){0},
			    "only the last --values counts; zzlevel --threshold reads each as a frame");
	if (function->values.count) {
		read_values(function->values.at[function->values.count - 1], mesh, values);
		return values;
	}
	for (size_t i = 0; i < mesh_vertex_count(mesh); i++)
		if (function->property)
			values[i] = mesh->values.at[i];
		else if (function->axis >= 0)
			values[i] = mesh->coordinates.at[3 * i + (size_t)function->axis];
		else if (!decimal_combine(&mesh->texts, 3, &mesh->coordinates.at[3 * i], function->direction,
					  &values[i]))
			fail_at((struct place){mesh->file, 0}, "the value at vertex %zu has too many digits",
				i + mesh->base);
	return values;
}
