#include "formats/points/point_frames.h"

#include "common/command/file_order.h"
#include "formats/arrays/npy.h"
#include "formats/mesh/mesh_file.h"
#include "formats/points/point_rows.h"
#include "formats/table/order.h"
#include "formats/table/skip.h"
#include "formats/table/values.h"

#include <math.h>

/* The pieces of a row that waits under --late. A time alone has only its place. */
enum { PIECE_PLACE, PIECE_COORDINATES, PIECE_ID, PIECE_BOX, PIECES };

struct loader {
	struct points *points;
	struct point_options *options;
	struct piece_frames piece; /* its listener is NULL to keep all the frames */
	struct column_layout layout;
	const char *first_file;	  /* the others must have the same roles */
	bool timed, named, boxed; /* the roles t, id and box */
	bool doubted;		  /* the user has been told of a square array */
	struct late_rows late;
	struct point_rows pending;
	struct names box_texts; /* of the points' boxes */
	uint64_t counted;	/* the next frame's time, if it has none of its own */
	size_t frames, members; /* that have been gathered */
	Reals numbers, position;
	Text text;
	bool reads_on; /* past the piece, since the rows seem to be out of order */
};

struct option point_options(struct point_options *options)
{
	return option_group((const struct option[]){
		table_options(&options->table, COLUMNS_HELP "id, t, coordinates and box (default: by the header)"),
		{"separate", NULL, "the points of each frame are new ones", parse_flag, &options->separate},
		AS_GIVEN_OPTION(&options->as_given),
		first_frame_option(&options->first_frame),
		{0},
	});
}

static void check_role(bool has, bool first_has, const char *what, struct place place)
{
	if (has != first_has)
		fail_at(place, "this file %s %s, unlike the first", has ? "has" : "lacks", what);
}

/* `layout` is NULL for a file that has only coordinates. */
static void set_roles(struct loader *loader, const struct column_layout *layout, struct place place)
{
	const bool timed = layout && layout_role(layout, "t"), named = layout && layout_role(layout, "id"),
		   boxed = layout && layout_role(layout, "box");
	if (loader->first_file) {
		check_role(timed, loader->timed, "times", place);
		check_role(named, loader->named, "ids", place);
		check_role(boxed, loader->boxed, "a box", place);
		return;
	}
	if (!timed)
		note_nothing_late(&loader->options->table, place.file);
	else
		note_frames_are_timed(loader->options->first_frame, place.file);
	loader->first_file = place.file;
	loader->timed = timed;
	loader->named = named;
	loader->boxed = boxed;
	loader->points->separate = loader->options->separate || (timed && !named);
}

/* Makes frames of the rows so far. A listener takes them away. */
static void gather(struct loader *loader)
{
	struct points *points = loader->points;
	if (loader->piece.listener && !points->frames.times.count)
		return;
	rows_gather(&loader->pending);
	names_free(&loader->box_texts);
	loader->frames += points->frames.times.count;
	loader->members += points->members.count;
	if (loader->piece.listener) {
		const struct points next = {.dims = points->dims, .separate = points->separate};
		piece_frames_take(&loader->piece, points);
		*points = next;
	}
}

static uint32_t add_time(struct loader *loader, struct decimal time)
{
	if (loader->piece.listener && !loader->points->frames.times.count)
		piece_frames_begin(&loader->piece, &time);
	return timeline_add(&loader->points->frames, time);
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
	put_long_number(&loader->text, loader->counted++);
	decimal_parse(text_span(&loader->text), &time);
	return add_time(loader, time);
}

/* Call when a frame with no time of its own is known to come. */
static bool is_over_before_next(struct loader *loader)
{
	if (loader->piece.has_all && !loader->piece.over)
		add_counted_frame(loader);
	return loader->piece.over;
}

/* For a file that is one frame. */
static bool skips_file(struct loader *loader, struct byte_reader *source, struct operands later)
{
	if (loader->timed || !later.count || !piece_skips_frame(&loader->piece.span, loader->counted))
		return false;
	loader->counted++;
	bytes_close(source);
	return true;
}

static void end_counted_frame(struct loader *loader)
{
	if (loader->piece.listener)
		gather(loader);
}

static void add_plain_rows(struct loader *loader, size_t count, struct place place)
{
	const uint32_t time = add_counted_frame(loader);
	for (size_t row = 0; row < count; row++)
		APPEND(loader->pending.rows, (struct row_info){time, NONE, NONE, place});
}

static void set_dims(struct points *points, size_t dims, struct place place)
{
	if (!dims)
		fail_at(place, "the points have no coordinates");
	if (points->dims && points->dims != dims)
		fail_at(place, "these points have %zu coordinates, and the earlier ones %zu", dims, points->dims);
	points->dims = dims;
}

static void read_array_frame(struct points *points, struct npy_array *array, size_t frame, size_t size)
{
	npy_append(array, size, &points->coordinates);
	const double *values = points->coordinates.at + points->coordinates.count - size;
	for (size_t i = 0; i < size; i++)
		if (!(fabs(values[i]) <= COORDINATE_LIMIT))
			fail_at(array->source->place,
				"frame %zu, row %zu, column %zu: the coordinate is not a number of size up to 1e150",
				frame, i / points->dims, i % points->dims);
}

static void read_array(struct loader *loader, struct byte_reader *source, bool others_follow)
{
	struct points *points = loader->points;
	struct npy_array array;
	if (loader->layout.given)
		fail_at(source->place, "a .npy file has only coordinates, and takes no --columns");
	set_roles(loader, NULL, source->place);
	npy_open(&array, source);
	const struct npy_shape shape = array.shape;
	if (shape.rank > 3)
		fail_at(source->place, "the array has more than the three dimensions frames, points and coordinates");
	const size_t frames = shape.rank == 3 ? shape.sizes[0] : 1, count = shape.sizes[shape.rank == 3];
	set_dims(points, shape.sizes[1 + (shape.rank == 3)], source->place);
	if (shape.rank == 3 && (!frames || !count))
		fail_at(source->place, "no input: the array is empty");
	if (bytes_from_file(source)) /* then the values are known to be there */
		RESERVE(points->coordinates, loader->piece.listener ? 0 : (size_t)array.total);
	const uint64_t skipped = npy_skip_frames(&array, frames, &loader->piece.span, loader->counted, others_follow);
	loader->counted += skipped;
	for (size_t frame = (size_t)skipped; frame < frames && !is_over_before_next(loader); frame++) {
		read_array_frame(points, &array, frame, count * points->dims);
		add_plain_rows(loader, count, source->place);
		if (frame + 1 == frames)
			note_square(loader, count, source->place);
		end_counted_frame(loader);
	}
	npy_close(&array);
	bytes_close(source);
}

/* A mesh's vertices are one frame. */
static void read_vertices(struct loader *loader, const struct byte_reader *source)
{
	struct mesh mesh = {0};
	if (loader->layout.given)
		fail_at(source->place, "a mesh has only coordinates, and takes no --columns");
	set_roles(loader, NULL, source->place);
	mesh_adopt(&mesh, source);
	set_dims(loader->points, mesh.dims, source->place);
	for (size_t vertex = 0; vertex < mesh_vertex_count(&mesh); vertex++) {
		for (size_t axis = 0; axis < mesh.dims; axis++) {
			const double value = decimal_to_double(mesh_coordinate(&mesh, vertex, axis));
			if (fabs(value) > COORDINATE_LIMIT)
				fail_at(source->place, "vertex %zu has a coordinate larger than the limit of 1e150",
					vertex);
			PUSH(loader->points->coordinates, value);
		}
	}
	add_plain_rows(loader, mesh_vertex_count(&mesh), source->place);
	end_counted_frame(loader);
	mesh_free(&mesh);
}

/* In a stream, a later time ends the frame. */
static uint32_t enter_time(struct loader *loader, const struct decimal *time)
{
	const struct timeline *frames = &loader->points->frames;
	if (loader->piece.listener && frames->times.count && decimal_compare(time, frames->times.at) > 0)
		gather(loader);
	return add_time(loader, *time);
}

/* Finds or makes the box with this text. Returns NULL, or what is wrong with it. */
static const char *find_box(struct loader *loader, struct span text, uint32_t *index)
{
	struct points *points = loader->points;
	struct box *box = NULL;
	*index = names_add(&loader->box_texts, text);
	if (*index < points->boxes.count)
		return NULL;
	loader->numbers.count = 0;
	const char *fault = box_parse(text, ':', &loader->numbers)
				    ? box_make(&box, loader->numbers.at, loader->numbers.count, points->dims)
				    : "is not a box: numbers separated by colons, such as 5:5:0";
	APPEND(points->boxes, (struct given_box){box});
	return fault;
}

/* Appends the row's coordinates, leaves its id in the loader's text, and returns its box, or NONE. */
static uint32_t read_point(struct loader *loader, struct table_reader *table, const struct role *box,
			   Reals *coordinates)
{
	const size_t first = coordinates->count;
	uint32_t index = NONE;
	loader->text.count = 0;
	for (size_t i = 0; i < table->layout.roles.count; i++) {
		const struct role *role = &table->layout.roles.at[i];
		if (role->kind == ROLE_NAME && role != box)
			put_span(&loader->text, table_name(table, role));
		if (role->kind != ROLE_NUMBER)
			continue;
		if (is_missing(table_field(table, role)))
			table_refuse(table, role,
				     "is not a number; zzpoints leaves out such points, or fills the gaps");
		const struct decimal number = table_number(table, role);
		PUSH(*coordinates, decimal_to_double(&number));
		if (fabs(coordinates->at[coordinates->count - 1]) > COORDINATE_LIMIT)
			table_refuse(table, role, "is larger than the limit of 1e150");
	}
	set_dims(loader->points, coordinates->count - first, table->place);
	const char *fault = box ? find_box(loader, table_field(table, box), &index) : NULL;
	if (fault)
		table_refuse(table, box, fault);
	return index;
}

static void add_point(struct loader *loader, struct row_info info, struct span id)
{
	info.id = id.length ? names_add(&loader->pending.ids, id) : NONE;
	APPEND(loader->pending.rows, info);
}

static void add_row(struct loader *loader, struct table_reader *table, uint32_t time, const struct role *box)
{
	struct row_info info = {time, NONE, NONE, table->place};
	if (table->lone_time.found) {
		APPEND(loader->pending.lone_times, info);
		return;
	}
	info.box = read_point(loader, table, box, &loader->points->coordinates);
	add_point(loader, info, text_span(&loader->text));
}

static void add_due_rows(struct loader *loader, bool ended)
{
	Reals *coordinates = &loader->points->coordinates;
	struct span pieces[PIECES];
	for (struct decimal time; late_take(&loader->late, ended, &time, pieces, PIECES);) {
		struct row_info info = {enter_time(loader, &time), NONE, NONE, {0}};
		const struct span position = pieces[PIECE_COORDINATES];
		if (loader->piece.over)
			return;
		memcpy(&info.place, pieces[PIECE_PLACE].at, sizeof info.place);
		if (!position.length) {
			APPEND(loader->pending.lone_times, info);
			continue;
		}
		RESIZE(*coordinates, coordinates->count + loader->points->dims);
		memcpy(coordinates->at + coordinates->count - loader->points->dims, position.at, position.length);
		if (loader->boxed)
			find_box(loader, pieces[PIECE_BOX], &info.box);
		add_point(loader, info, pieces[PIECE_ID]);
	}
	const struct timeline *frames = &loader->points->frames;
	if (frames->times.count && late_is_past(&loader->late, frames->times.at))
		gather(loader);
}

/* A row is checked as it is read, and joins its frame when it is due. */
static void hold_row(struct loader *loader, struct table_reader *table, struct decimal time, const struct role *box)
{
	struct span pieces[PIECES] = {{(const char *)&table->place, sizeof table->place}};
	time = decimal_keep(&table->dates, time);
	if (!table->lone_time.found) {
		loader->position.count = 0;
		read_point(loader, table, box, &loader->position);
		pieces[PIECE_COORDINATES] =
			(struct span){(const char *)loader->position.at, loader->position.count * sizeof(double)};
		pieces[PIECE_ID] = text_span(&loader->text);
		pieces[PIECE_BOX] = box ? table_field(table, box) : span_of("");
	}
	late_hold(&loader->late, &time, pieces, PIECES);
	add_due_rows(loader, false);
}

static void read_timed_row(struct loader *loader, struct table_reader *table, const struct role *role,
			   const struct role *box)
{
	const struct decimal time = table_number(table, role);
	if (loader->piece.listener)
		table_check_order(table, role, &time, &loader->late);
	if (loader->piece.over)
		return;
	if (loader->late.allowed.text) {
		hold_row(loader, table, time, box);
	} else {
		const uint32_t frame = enter_time(loader, &time);
		if (!loader->piece.over)
			add_row(loader, table, frame, box);
	}
	loader->reads_on = loader->piece.over && !table_may_stop(table, layout_role(&table->layout, "t"));
}

/* --columns could leave out a box by mistake. */
static void note_unused_box(const struct table_reader *table)
{
	struct row header = {0};
	for (size_t i = 0; table->layout.given && i < table->replayed; i++) {
		row_split(&header, strings_at(&table->sample.lines, i), table->layout.separator);
		if (header.fields.count > table->layout.width &&
		    span_is(header.fields.at[header.fields.count - 1], "box"))
			report_note((struct place){table->place.file, table->sample.facts.at[i].number},
				    "skipping the column box, which --columns does not name, so nothing is periodic");
	}
	row_free(&header);
}

static bool wants_more(const struct loader *loader)
{
	return !loader->piece.over || loader->reads_on;
}

static void read_table(struct loader *loader, const struct byte_reader *source, struct operands later)
{
	struct table_reader table = {.options = &loader->options->table,
				     .asked = &loader->layout,
				     .later = later,
				     .streaming = loader->piece.listener};
	const struct role *time = NULL, *box = NULL;
	table_open(&table, source);
	table_survey_numbers(&table);
	set_roles(loader, &table.layout, source->place);
	table.layout.lone_times = loader->timed ? LONE_FRAMES : LONE_REFUSED;
	if (!loader->boxed)
		note_unused_box(&table);
	const uint32_t frame = loader->timed ? NONE : add_counted_frame(loader);
	if (loader->timed && loader->piece.span.start.text)
		table_skip_to(&table, layout_role(&table.layout, "t"), &loader->piece.span.start, &loader->late);
	for (size_t roles = SIZE_MAX; wants_more(loader) && table_next(&table);) {
		if (roles !=
		    table.layout.roles.count) { /* the first point may add coordinates, and so move the roles */
			roles = table.layout.roles.count;
			time = layout_role(&table.layout, "t");
			box = layout_role(&table.layout, "box");
		}
		if (time)
			read_timed_row(loader, &table, time, box);
		else
			add_row(loader, &table, frame, box);
	}
	if (!loader->timed) {
		note_square(loader, table.rows, table.place);
		end_counted_frame(loader);
	}
	table_close(&table);
}

static void read_file(struct loader *loader, const char *path, struct operands later)
{
	struct byte_reader source;
	bytes_open(&source, path);
	if (npy_detect(&source))
		read_array(loader, &source, later.count);
	else if (loader->first_file && skips_file(loader, &source, later))
		return;
	else if (mesh_detect(&source))
		read_vertices(loader, &source);
	else
		read_table(loader, &source, later);
}

static bool wants_file(struct loader *loader)
{
	return loader->timed ? wants_more(loader) : !is_over_before_next(loader);
}

static void read_files(struct loader *loader, struct operands files)
{
	struct point_options *options = loader->options;
	struct column_layout *layout = &loader->layout;
	*layout = layout_parse(options->table.columns, "...", "id,t,x,y,z,box");
	const bool timed = layout_role(layout, "t");
	size_t coordinates = layout->open;
	for (size_t i = 0; i < layout->roles.count; i++) {
		struct role *role = &layout->roles.at[i];
		role->kind = span_is(role->name, "box") ? ROLE_NAME : role->kind;
		coordinates += role->kind == ROLE_NUMBER;
	}
	if (!coordinates)
		fail_usage("--columns names no coordinate, such as x");
	layout->role_sets = "t?,id?,x,box?";
	layout->lone_times = LONE_FRAMES;
	if (!timed && !options->as_given)
		files = files_in_natural_order(files);
	if (loader->piece.listener)
		loader->late.allowed = options->table.late;
	loader->counted = options->first_frame;
	for (size_t i = 0; (i == 0 || i < files.count) && wants_file(loader); i++)
		read_file(loader, files.at[i], operands_after(files, MIN(i + 1, files.count)));
	if (!loader->piece.over)
		add_due_rows(loader, true);
	if (!loader->piece.over)
		gather(loader);
	piece_frames_pass_opening(&loader->piece);
	if (loader->frames > 1 && loader->members == loader->frames)
		report_note((struct place){loader->first_file, 0},
			    "each frame holds one point; zzpoints --hold or --resample aligns tracks that have times "
			    "of their own, and --wide reads a row for each frame");
	report_count("frames", loader->frames);
	free(layout->roles.at);
	rows_free(&loader->pending);
	names_free(&loader->box_texts);
	late_free(&loader->late);
	free(loader->numbers.at);
	free(loader->position.at);
	free(loader->text.at);
}

void points_read(struct points *points, struct operands files, struct point_options *options)
{
	read_files(&(struct loader){.points = points, .pending.points = points, .options = options}, files);
}

void points_stream(struct operands files, struct point_options *options, const struct piece_span *piece,
		   const struct frame_listener *listener)
{
	struct points points = {0};
	read_files(&(struct loader){.points = &points,
				    .pending = {.points = &points, .streaming = true},
				    .options = options,
				    .piece = {.listener = listener, .span = *piece}},
		   files);
	points_free(&points);
}
