#include "formats/mesh/mesh_function.h"

#include "formats/arrays/npy.h"
#include "formats/content/expect.h"
#include "formats/mesh/reals.h"
#include "formats/table/values.h"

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
		{"values", "FILE", "the function is in FILE, a number for each vertex, as text or .npy", parse_string,
		 &function->values},
		{0},
	});
}

bool mesh_function_given(const struct mesh_function *function)
{
	const int count = (function->axis >= 0) + (function->direction[0].text != NULL) + (function->values != NULL);
	if (count > 1)
		fail_usage("choose one of --axis, --direction and --values");
	return count;
}

/* An array of several axes is taken in C order, as a grid's vertices are, but only if it has the grid's shape. */
static void check_shape(const struct npy_array *array, const struct mesh *mesh)
{
	const struct place place = {array->source->place.file, 0};
	size_t long_axes = 0;
	for (size_t axis = 0; axis < array->shape.rank; axis++)
		long_axes += array->shape.sizes[axis] > 1;
	if (array->total != mesh_vertex_count(mesh))
		fail_at(place, "there are %llu values for the mesh's %zu vertices", (unsigned long long)array->total,
			mesh_vertex_count(mesh));
	if (long_axes > 1 && (array->shape.rank > 2 || array->shape.sizes[1] != mesh->grid_width))
		fail_at(place, "the array has %zu axes, and needs one, or the shape of the grid", array->shape.rank);
}

static void read_array(struct byte_reader *source, struct mesh *mesh, struct decimal *values)
{
	struct npy_array array;
	Reals reals = {0};
	npy_open(&array, source);
	check_shape(&array, mesh);
	npy_append(&array, mesh_vertex_count(mesh), &reals);
	for (size_t i = 0; i < reals.count; i++) {
		if (isinf(reals.at[i]) && !mesh_is_missing(mesh, i))
			fail_at((struct place){source->place.file, 0},
				"the value at index %zu is infinite; NaN would leave it out", i);
		if (isnan(reals.at[i]))
			mesh_mark_missing(mesh, i, reals.count);
		values[i] = decimal_from_sample(&mesh->texts, isfinite(reals.at[i]) ? reals.at[i] : 0, array.type);
	}
	npy_close(&array);
	bytes_close(source);
	free(reals.at);
}

static void read_table(const struct byte_reader *source, struct mesh *mesh, struct decimal *values)
{
	const size_t wanted = mesh_vertex_count(mesh);
	struct table_reader table = {.options = &(struct table_options)DEFAULT_TABLE_OPTIONS,
				     .asked = &(struct column_layout){.given = true, .open = true}};
	table_open(&table, source);
	table.least_empty_row = 1;
	table_survey_numbers(&table);
	while (table_next(&table)) {
		if (table.layout.width > 1)
			fail_at(table.place, "column 2 is one too many: a row holds one value, with a decimal point");
		if (table.rows > wanted)
			fail_at(table.place, "there are more values than the mesh's %zu vertices", wanted);
		const struct role *value = table.layout.roles.at;
		const bool missing = is_missing(table_field(&table, value));
		if (missing)
			mesh_mark_missing(mesh, table.rows - 1, wanted);
		values[table.rows - 1] =
			missing ? (struct decimal)MESH_ZERO : decimal_keep(&mesh->texts, table_number(&table, value));
	}
	if (table.rows < wanted)
		fail_at(table.place, "there are %zu values for the mesh's %zu vertices", table.rows, wanted);
	table_close(&table);
}

struct decimal *mesh_function_values(const struct mesh_function *function, struct mesh *mesh)
{
	struct decimal *values = NEW(struct decimal, mesh_vertex_count(mesh));
	if (function->values) {
		static const struct expectation expected = {"a list of values", .formats = TABLE_FORMATS | FORMAT(NPY)};
		const bool masked = mesh->missing;
		struct byte_reader source;
		if (open_expecting(&source, function->values, &expected) == FORMAT_NPY)
			read_array(&source, mesh, values);
		else
			read_table(&source, mesh, values);
		if (!masked || !memchr(mesh->missing, false, mesh_vertex_count(mesh)))
			mesh_note_missing(mesh, source.place.file);
		return values;
	}
	for (size_t i = 0; i < mesh_vertex_count(mesh); i++)
		if (function->axis >= 0)
			values[i] = mesh->coordinates.at[3 * i + (size_t)function->axis];
		else if (!decimal_combine(&mesh->texts, 3, &mesh->coordinates.at[3 * i], function->direction,
					  &values[i]))
			fail_at((struct place){mesh->file, 0}, "the value at vertex %zu has too many digits",
				i + mesh->base);
	return values;
}
