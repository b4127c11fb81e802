#include "formats/points/point_frames.h"

#include "common/base/sort.h"
#include "common/command/file_order.h"
#include "common/text/label.h"
#include "formats/arrays/npy.h"
#include "formats/mesh/mesh_file.h"
#include "formats/table/values.h"

#include <math.h>

/* Beyond this, squared distances could overflow. */
#define COORDINATE_LIMIT 1e150

struct loader {
	struct points *points;
	struct point_options *options;
	struct column_layout layout;
	bool timed, named, started; /* the files have the roles t and id; the first has said so */
	bool doubted;		    /* the user has been told of a square array */
	struct names ids;
	ARRAY(struct row_info {
		uint32_t time, id; /* the id is NONE if the row's place names it */
		struct place place;
	}) rows;
	uint32_t frame_count; /* of the frames that have no time of their own */
	Text text;
};

struct option point_options(struct point_options *options)
{
	return option_group((const struct option[]){
		table_options(&options->table, "id, t and coordinates (default: by the header); " COLUMNS_HELP),
		{"separate", NULL, "the points of each frame are new ones", parse_flag, &options->separate},
		AS_GIVEN_OPTION(&options->as_given),
		{0},
	});
}

static void set_roles(struct loader *loader, bool timed, bool named, struct place place)
{
	if (loader->started && (timed != loader->timed || named != loader->named))
		fail_at(place, "this file %s %s, unlike the first",
			(timed != loader->timed ? timed : named) ? "has" : "lacks",
			timed != loader->timed ? "times" : "ids");
	loader->timed = timed;
	loader->named = named;
	loader->started = true;
}

/* The last `count` points, if they make a symmetric matrix, are most likely distances. */
static void note_square(struct loader *loader, size_t count, struct place place)
{
	const struct points *points = loader->points;
	if (count != points->dims || count < 3 || loader->doubted)
		return;
	const double *rows = points->coordinates.at + points->coordinates.count - count * count;
	for (size_t i = 0; i < count; i++)
		for (size_t j = 0; j < i; j++)
			if (fabs(rows[i * count + j] - rows[j * count + i]) > 1e-6 * fabs(rows[i * count + j]))
				return;
	loader->doubted = true;
	report_note((struct place){place.file, 0},
		    "reading a symmetric matrix as %zu points in %zu dimensions; zzgraph --matrix reads distances",
		    count, count);
}

static uint32_t add_counted_frame(struct loader *loader)
{
	struct decimal time;
	loader->text.count = 0;
	put_number(&loader->text, loader->frame_count++);
	decimal_parse(text_span(&loader->text), &time);
	return timeline_add(&loader->points->frames, time);
}

static void set_dims(struct points *points, size_t dims, struct place place)
{
	if (!dims)
		fail_at(place, "the points have no coordinates");
	if (points->dims && points->dims != dims)
		fail_at(place, "these points have %zu coordinates, and the earlier ones %zu", dims, points->dims);
	points->dims = dims;
}

static void read_array(struct loader *loader, struct byte_reader *source)
{
	struct points *points = loader->points;
	const size_t first = points->coordinates.count;
	if (loader->layout.given)
		fail_at(source->place, "a .npy file has only coordinates, and takes no --columns");
	set_roles(loader, false, false, source->place);
	const struct npy_shape shape = npy_read(source, &points->coordinates);
	const size_t frames = shape.rank == 3 ? shape.sizes[0] : 1, count = shape.sizes[shape.rank == 3];
	set_dims(points, shape.sizes[1 + (shape.rank == 3)], source->place);
	if (shape.rank == 3 && (!frames || !count))
		fail_at(source->place, "no input: the array is empty");
	for (size_t i = 0; i < points->coordinates.count - first; i++)
		if (!(fabs(points->coordinates.at[first + i]) <= COORDINATE_LIMIT))
			fail_at(source->place,
				"frame %zu, row %zu, column %zu: the coordinate is not a number of size up to 1e150",
				i / points->dims / count, i / points->dims % count, i % points->dims);
	for (size_t frame = 0; frame < frames; frame++) {
		const uint32_t time = add_counted_frame(loader);
		for (size_t row = 0; row < count; row++)
			APPEND(loader->rows, (struct row_info){time, NONE, source->place});
	}
	note_square(loader, count, source->place);
	bytes_close(source);
}

/* A mesh's vertices are one frame. */
static void read_vertices(struct loader *loader, const struct byte_reader *source)
{
	struct mesh mesh = {0};
	if (loader->layout.given)
		fail_at(source->place, "a mesh has only coordinates, and takes no --columns");
	set_roles(loader, false, false, source->place);
	mesh_adopt(&mesh, source);
	set_dims(loader->points, mesh.dims, source->place);
	const uint32_t time = add_counted_frame(loader);
	for (size_t vertex = 0; vertex < mesh_vertex_count(&mesh); vertex++) {
		for (size_t axis = 0; axis < mesh.dims; axis++) {
			const double value = decimal_to_double(mesh_coordinate(&mesh, vertex, axis));
			if (fabs(value) > COORDINATE_LIMIT)
				fail_at(source->place, "vertex %zu has a coordinate larger than the limit of 1e150",
					vertex);
			PUSH(loader->points->coordinates, value);
		}
		APPEND(loader->rows, (struct row_info){time, NONE, source->place});
	}
	mesh_free(&mesh);
}

static void read_row(struct loader *loader, struct table_reader *table, uint32_t frame)
{
	struct points *points = loader->points;
	struct row_info info = {frame, NONE, table->place};
	const size_t first = points->coordinates.count;
	for (size_t i = 0; i < table->layout.roles.count; i++) {
		const struct role *role = &table->layout.roles.at[i];
		if (role->kind == ROLE_NAME) {
			info.id = names_add(&loader->ids, table_name(table, role));
			continue;
		}
		const struct decimal number = table_number(table, role);
		if (role->kind == ROLE_TIME) {
			info.time = timeline_add(&points->frames, number);
			continue;
		}
		PUSH(points->coordinates, decimal_to_double(&number));
		if (fabs(points->coordinates.at[points->coordinates.count - 1]) > COORDINATE_LIMIT)
			table_refuse(table, role, "is larger than the limit of 1e150");
	}
	set_dims(points, points->coordinates.count - first, table->place);
	APPEND(loader->rows, info);
}

static void read_table(struct loader *loader, const struct byte_reader *source, struct operands later)
{
	struct table_reader table = {.options = &loader->options->table, .asked = &loader->layout, .later = later};
	table_open(&table, source);
	table_survey_numbers(&table);
	set_roles(loader, layout_role(&table.layout, "t"), layout_role(&table.layout, "id"), source->place);
	const uint32_t frame = loader->timed ? NONE : add_counted_frame(loader);
	while (table_next(&table))
		read_row(loader, &table, frame);
	if (!loader->timed)
		note_square(loader, table.rows, table.place);
	table_close(&table);
}

static void read_file(struct loader *loader, const char *path, struct operands later)
{
	struct byte_reader source;
	bytes_open(&source, path);
	if (npy_detect(&source))
		read_array(loader, &source);
	else if (mesh_detect(&source))
		read_vertices(loader, &source);
	else
		read_table(loader, &source, later);
}

/* A point is its id, or its row in the frame; a separate one has its frame's time in front. */
static Vertex name_point(struct loader *loader, const struct row_info *info, uint32_t frame, uint32_t row)
{
	struct points *points = loader->points;
	if (!points->separate && info->id == NONE && row < names_count(&points->names))
		return row;
	loader->text.count = 0;
	if (points->separate) {
		put_decimal(&loader->text, &points->frames.times.at[frame]);
		put_char(&loader->text, '/');
	}
	if (info->id == NONE)
		put_number(&loader->text, row);
	else
		put_span(&loader->text, names_at(&loader->ids, info->id));
	vertex_check_length(text_span(&loader->text), info->place);
	return names_add(&points->names, text_span(&loader->text));
}

struct placed_row {
	uint32_t frame, id, row;
};

static uint64_t by_frame_and_id(const void *item)
{
	const struct placed_row *row = item;
	return pack(row->frame, row->id);
}

/* Lists the rows by frame and then by vertex. Ids are numbered in label order, so the order of the
 * rows does not show in the output. */
static struct placed_row *order_rows(struct loader *loader)
{
	struct points *points = loader->points;
	const size_t count = narrow_index(loader->rows.count, "points");
	uint32_t *frame_of = timeline_sort(&points->frames), *rank_of = names_sort(&loader->ids);
	struct placed_row *order = NEW(struct placed_row, count);
	for (uint32_t i = 0; i < count; i++) {
		struct row_info *info = &loader->rows.at[i];
		info->id = info->id == NONE ? NONE : rank_of[info->id];
		order[i] = (struct placed_row){frame_of[info->time], info->id, i};
	}
	sort_items(order, count, sizeof *order, by_frame_and_id);
	free(frame_of);
	free(rank_of);
	return order;
}

static void check_repeat(const struct loader *loader, uint32_t row, uint32_t first_row)
{
	const struct points *points = loader->points;
	for (size_t i = 0; i < points->dims; i++)
		if (points->coordinates.at[row * points->dims + i] !=
		    points->coordinates.at[first_row * points->dims + i])
			fail_at(loader->rows.at[row].place,
				"point %s is in two places in one frame; the other is on line %zu",
				SHOWN(names_at(&loader->ids, loader->rows.at[row].id)),
				loader->rows.at[first_row].place.line);
}

static void gather_frames(struct loader *loader)
{
	struct points *points = loader->points;
	struct placed_row *order = order_rows(loader);
	const bool by_id = names_count(&loader->ids) && !points->separate;
	size_t i = 0;
	for (uint32_t frame = 0; frame < points->frames.times.count; frame++) {
		PUSH(points->starts, (uint32_t)points->members.count);
		for (uint32_t row = 0; i < loader->rows.count && order[i].frame == frame; i++, row++) {
			const struct row_info *info = &loader->rows.at[order[i].row];
			if (row && info->id != NONE && order[i].id == order[i - 1].id)
				check_repeat(loader, order[i].row, order[i - 1].row);
			else
				APPEND(points->members,
				       (struct member){by_id ? info->id : name_point(loader, info, frame, row),
						       order[i].row});
		}
	}
	PUSH(points->starts, (uint32_t)points->members.count);
	if (by_id)
		SWAP(struct names, points->names, loader->ids);
	free(order);
}

void points_read(struct points *points, struct operands files, struct point_options *options)
{
	struct loader loader = {.points = points,
				.options = options,
				.layout = layout_parse(options->table.columns, "...", "id,t,x,y,z")};
	const bool timed = layout_role(&loader.layout, "t"), named = layout_role(&loader.layout, "id");
	if (!loader.layout.open && loader.layout.roles.count == (size_t)timed + named)
		fail_usage("--columns names no coordinate, such as x");
	loader.layout.role_sets = "t?,id?,x";
	if (!timed && !options->as_given)
		files = files_in_natural_order(files);
	for (size_t i = 0; i == 0 || i < files.count; i++)
		read_file(&loader, files.at[i], operands_after(files, MIN(i + 1, files.count)));
	points->separate = options->separate || (loader.timed && !loader.named);
	gather_frames(&loader);
	if (points->frames.times.count > 1 && points->members.count == points->frames.times.count)
		report_note((struct place){loader.rows.at[0].place.file, 0},
			    "each frame holds one point; zzpoints --hold or --resample aligns tracks that have times "
			    "of their own, and --wide reads a row for each frame");
	report_count("frames", points->frames.times.count);
	free(loader.layout.roles.at);
	names_free(&loader.ids);
	free(loader.rows.at);
	free(loader.text.at);
}

void points_free(struct points *points)
{
	free(points->coordinates.at);
	timeline_free(&points->frames);
	free(points->starts.at);
	free(points->members.at);
	names_free(&points->names);
}
