#include "formats/mesh/value_file.h"

#include "formats/content/expect.h"
#include "formats/table/values.h"

/* Whether the axes from the first on hold one frame: along one axis, or in the shape of the grid. */
static bool holds_frame(const struct npy_shape *shape, size_t first, const struct mesh *mesh)
{
	uint64_t total = 1;
	size_t long_axes = 0;
	for (size_t axis = first; axis < shape->rank; axis++) {
		total *= shape->sizes[axis];
		long_axes += shape->sizes[axis] > 1;
	}
	return total == mesh_vertex_count(mesh) &&
	       (long_axes <= 1 || (shape->rank == first + 2 && shape->sizes[first + 1] == mesh->grid_width));
}

static void note_square(const struct value_file *file, size_t frames)
{
	if (frames == file->vertices && frames > 1)
		report_note((struct place){file->source.place.file, 0},
			    "the array is square, and its rows are read as frames; if its columns are, save array.T");
}

static void check_shape(const struct value_file *file, const struct mesh *mesh)
{
	const struct npy_shape *shape = &file->array.shape;
	const struct place place = {file->source.place.file, 0};
	const unsigned long long total = file->array.total;
	const bool frames = shape->rank > 1 && total && holds_frame(shape, 1, mesh);
	if (holds_frame(shape, 0, mesh))
		return;
	if (frames && file->several) {
		if (shape->rank == 2)
			note_square(file, shape->sizes[0]);
		return;
	}
	if (file->several && shape->rank == 2 && shape->sizes[0] == file->vertices && total)
		fail_at(place, "the array is %zu vertices by %zu frames, and needs frames by vertices: save array.T",
			shape->sizes[0], shape->sizes[1]);
	if (total == file->vertices)
		fail_at(place, "the array has %zu axes, and needs one, or the shape of the grid", shape->rank);
	fail_at(place, "there are %llu values for the mesh's %zu vertices%s", total, file->vertices,
		frames		? "; " FRAMES_RULE
		: file->several ? ", and not in frames by vertices"
				: "");
}

void value_file_open(struct value_file *file, const char *path, const struct mesh *mesh, bool several, int header)
{
	static const struct expectation expected = {"a list of values", .formats = TABLE_FORMATS | FORMAT(NPY)};
	static const struct column_layout any_numbers = {.given = true, .open = true};
	*file = (struct value_file){mesh_vertex_count(mesh), several, .options = DEFAULT_TABLE_OPTIONS};
	file->options.header = header;
	if (open_expecting(&file->source, path, &expected) == FORMAT_NPY) {
		npy_open(&file->array, &file->source);
		check_shape(file, mesh);
		return;
	}
	file->table = (struct table_reader){.options = &file->options, .asked = &any_numbers, .streaming = several};
	table_open(&file->table, &file->source);
	file->table.least_empty_row = file->table.layout.width;
	table_survey_numbers(&file->table);
}

static struct decimal value_at(struct table_reader *table, size_t column, struct arena *texts)
{
	const struct role *role = &table->layout.roles.at[column];
	return is_missing(table_field(table, role)) ? (struct decimal){0}
						    : decimal_keep(texts, table_number(table, role));
}

static void read_column(struct value_file *file, struct decimal *values, struct arena *texts)
{
	struct table_reader *table = &file->table;
	do {
		if (table->rows > file->vertices)
			fail_at(table->place, "there are more values than the mesh's %zu vertices", file->vertices);
		values[table->rows - 1] = value_at(table, 0, texts);
	} while (table_next(table));
	if (table->rows < file->vertices)
		fail_at(table->place, "there are %zu values for the mesh's %zu vertices", table->rows, file->vertices);
}

static bool read_row(struct value_file *file, struct decimal *values, struct arena *texts)
{
	struct table_reader *table = &file->table;
	bool empty = true;
	if (!table_next(table)) {
		note_square(file, table->rows);
		return false;
	}
	for (size_t i = 0; i < file->vertices; i++) {
		values[i] = value_at(table, i, texts);
		empty &= !table_field(table, &table->layout.roles.at[i]).length;
	}
	if (empty && !file->noted)
		report_note(table->place, "counting this empty row as a frame; remove it if it is none");
	file->noted |= empty;
	return true;
}

bool value_file_next(struct value_file *file, struct decimal *values, struct arena *texts)
{
	struct table_reader *table = &file->table;
	if (file->several && table->layout.width == file->vertices)
		return read_row(file, values, texts);
	if (table->rows || !table_next(table))
		return false;
	if (table->layout.width > 1 && file->several)
		fail_at(table->place,
			"the row has %zu values, and needs one, or one for each of the mesh's %zu vertices",
			table->layout.width, file->vertices);
	if (table->layout.width > 1)
		fail_at(table->place, "column 2 is one too many: a row holds one value, with a decimal point%s",
			table->layout.width == file->vertices ? "; " FRAMES_RULE : "");
	read_column(file, values, texts);
	return true;
}

void value_file_close(struct value_file *file)
{
	if (!file->array.source) {
		table_close(&file->table);
		return;
	}
	npy_close(&file->array);
	bytes_close(&file->source);
}
