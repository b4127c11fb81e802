#include "formats/table/square_table.h"

#include "formats/table/square_shape.h"
#include "formats/table/values.h"

static struct span name_in(struct table_reader *table, size_t column)
{
	if (column >= table->row.fields.count)
		fail_at(table->place, "column %zu: the name is empty", column + 1);
	return table_name(table, &(struct role){.kind = ROLE_NAME, .column = column});
}

static void add_name(struct names *names, struct table_reader *table, size_t column)
{
	const size_t count = names_count(names);
	if (names_add(names, name_in(table, column)) != count)
		table_refuse(table, &(struct role){.column = column}, "is the name of two vertices");
}

static void go_to_line(struct table_reader *table, const struct square_shape *shape, size_t line, size_t width)
{
	table_go_to(table, shape->lines.at[line]);
	if (table->row.width != width + shape->trailing)
		fail_at(table->place, "the row has %zu columns, and the matrix needs %zu",
			table->row.width - shape->trailing, width);
}

/* pandas and R number the rows that have no names. */
static bool are_row_numbers(const struct names *names)
{
	uint64_t first = 0, number = 0;
	for (size_t i = 0; i < names_count(names); i++)
		if (!span_to_count(names_at(names, 0), 1, &first) ||
		    !span_to_count(names_at(names, i), UINT32_MAX, &number) || number != first + i)
			return false;
	return true;
}

/* Puts the rows in the order of the columns. */
static void match_rows(struct square_table *matrix, const struct names *rows, const struct table_reader *table,
		       const struct square_shape *shape)
{
	const size_t size = matrix->size;
	uint32_t *places = NEW(uint32_t, size);
	size_t unknown = size;
	for (size_t row = size; row--;) {
		places[row] = names_find(&matrix->names, names_at(rows, row));
		unknown = places[row] == NONE ? row : unknown;
	}
	if (unknown < size && !are_row_numbers(rows))
		fail_at((struct place){table->place.file, table->sample.facts.at[shape->lines.at[unknown + 1]].number},
			"column 1: no column has this row's name, '%s': a whole matrix has the same names on both",
			SHOWN(names_at(rows, unknown)));
	if (unknown < size && shape->corner && !shape->blank_corner)
		report_note((struct place){table->place.file, table->sample.facts.at[shape->lines.at[1]].number},
			    "taking the first column as the numbers of the rows");
	for (size_t row = 0; unknown == size && row < size; row++)
		while (places[row] != row) {
			const size_t other = places[row];
			for (size_t column = 0; column < size; column++)
				SWAP(double, matrix->values.at[row * size + column],
				     matrix->values.at[other * size + column]);
			SWAP(uint32_t, places[row], places[other]);
		}
	free(places);
}

void square_table_read(struct square_table *matrix, const struct byte_reader *source, struct table_options *options)
{
	struct table_reader table = {.options = options, .asked = &(struct column_layout){.kind = ROWS_OF_MATRIX}};
	struct names rows = {0};
	struct detection detection = table_open_sample(&table, source);
	detection_free(&detection);
	const struct square_shape shape = square_shape_detect(&table);
	square_table_clear(matrix);
	matrix->size = table.rows = shape.size;

	if (shape.header)
		go_to_line(&table, &shape, 0, shape.size + shape.corner);
	for (size_t i = 0; shape.header && i < shape.size; i++)
		add_name(&matrix->names, &table, i + shape.corner);
	for (size_t row = 0; row < shape.size; row++) {
		go_to_line(&table, &shape, row + shape.header, shape.size + shape.row_names);
		if (shape.row_names)
			add_name(shape.header ? &rows : &matrix->names, &table, 0);
		for (size_t i = 0; i < shape.size; i++)
			PUSH(matrix->values,
			     table_weight(&table, &(struct role){.kind = ROLE_NUMBER, .column = i + shape.row_names}));
	}
	if (shape.header && shape.row_names)
		match_rows(matrix, &rows, &table, &shape);
	names_free(&rows);
	free(shape.lines.at);
	table_close(&table);
}

void square_table_clear(struct square_table *matrix)
{
	names_free(&matrix->names);
	matrix->names = (struct names){0};
	matrix->size = matrix->values.count = 0;
}

void square_table_free(struct square_table *matrix)
{
	names_free(&matrix->names);
	free(matrix->values.at);
}
