#include "formats/mesh/mesh_function.h"

#include "formats/table/values.h"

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
		{"axis", "x|y|z", "the function on the mesh is this coordinate", parse_choice, &function->axis},
		{"direction", "X,Y,Z", "the function is the dot product with this vector", parse_direction,
		 function->direction},
		{"values", "FILE", "the function is in FILE, a number for each vertex", parse_string,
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

static void read_values(const char *path, struct mesh *mesh, struct decimal *values)
{
	const size_t wanted = mesh_vertex_count(mesh);
	struct byte_reader source;
	struct table_reader table = {.options = &(struct table_options)DEFAULT_TABLE_OPTIONS,
				     .asked = &(struct column_layout){.given = true, .open = true}};
	bytes_open(&source, path);
	table_open(&table, &source);
	table_survey_numbers(&table);
	while (table_next(&table)) {
		if (table.layout.width > 1)
			fail_at(table.place, "column 2 is one too many: a row holds one value, with a decimal point");
		if (table.rows > wanted)
			fail_at(table.place, "there are more values than the mesh's %zu vertices", wanted);
		values[table.rows - 1] = decimal_keep(&mesh->texts, table_number(&table, &table.layout.roles.at[0]));
	}
	if (table.rows < wanted)
		fail_at(table.place, "there are %zu values for the mesh's %zu vertices", table.rows, wanted);
	table_close(&table);
}

struct decimal *mesh_function_values(const struct mesh_function *function, struct mesh *mesh)
{
	struct decimal *values = NEW(struct decimal, mesh_vertex_count(mesh));
	if (function->values) {
		read_values(function->values, mesh, values);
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
