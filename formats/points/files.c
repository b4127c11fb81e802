#include "formats/points/files.h"

#include "common/command/file_order.h"
#include "formats/atoms/gro.h"
#include "formats/atoms/lammps.h"
#include "formats/atoms/pdb.h"
#include "formats/atoms/xyz.h"
#include "formats/content/expect.h"
#include "formats/mesh/mesh_file.h"
#include "formats/points/array_points.h"
#include "formats/points/point_table.h"
#include "formats/points/table_points.h"
#include "formats/table/time_order.h"

#include <math.h>

/* A mesh's vertices are one frame. */
static void read_vertices(struct input *input, const struct byte_reader *source)
{
	struct point_frame *frame = &input->frame;
	struct mesh mesh = {0};
	input_refuse_table_options(input);
	mesh_adopt(&mesh, source, input->format);
	frame->kind.dims = mesh.dims;
	frame->distinct = true;
	input_start_file(input, false, true);
	for (size_t vertex = 0; vertex < mesh_vertex_count(&mesh); vertex++) {
		if (!input_keeps_row(input, vertex))
			continue;
		for (size_t axis = 0; axis < mesh.dims; axis++) {
			if (fabs(decimal_to_double(mesh_coordinate(&mesh, vertex, axis))) > COORDINATE_LIMIT)
				fail_at(source->place, "vertex %zu has a coordinate larger than the limit of 1e150",
					vertex);
			frame_put_decimal(frame, mesh_coordinate(&mesh, vertex, axis));
		}
		frame_end_numbered_point(frame, vertex);
	}
	mesh_free(&mesh);
	input_count_frame(input);
	input_pass(input);
}

/* --columns makes a table of any text in rows. */
static enum format find_format(const struct point_options *options, struct byte_reader *source)
{
	struct expectation expected = table_expectation(&options->table, options->stream && options->table.columns);
	expected.name = "a file of points";
	expected.formats |= FORMAT(NPY) | MESH_FORMATS | ATOM_FORMATS;
	const enum format format = expect_format(source, &expected);
	if (format == FORMAT_TABLE || !format_in(format, expected.tolerated))
		return format;
	report_blame((struct place){source->place.file, 1}, "this is %s, and --columns is for tables",
		     format_name(format));
	return FORMAT_OTHER;
}

/* Whether a later file is one frame, which the piece can do without. */
static bool can_skip_file(const struct input *input)
{
	const bool one_frame = format_in(input->format, MESH_FORMATS | TABLE_FORMATS) && !input->options->wide &&
			       !input->options->rows;
	return one_frame && !input->timed && input->later.count &&
	       piece_skips_frame(input_piece(input), input->counted);
}

static void read_file(struct input *input, const char *path)
{
	struct byte_reader source;
	bytes_open(&source, path);
	input->descriptor = source.descriptor;
	input->frame.place = source.place;
	input->frame.kind = (struct frame_kind){.advice = input->frame.kind.advice};
	input->frame.distinct = input->frame.simulated = input->frame.may_be_cut = input->named = input->boxed = false;
	input->box.count = 0;
	input->format = find_format(input->options, &source);
	if (can_skip_file(input)) {
		input_skip_frames(input, 1);
		bytes_close(&source);
	} else if (input->format == FORMAT_NPY) {
		array_read(input, &source);
	} else if (format_in(input->format, MESH_FORMATS)) {
		read_vertices(input, &source);
	} else if (format_in(input->format, ATOM_FORMATS)) {
		static void (*const readers[])(struct input *, const struct byte_reader *) = {xyz_read, lammps_read,
											      pdb_read, gro_read};
		readers[input->format - FORMAT_XYZ](input, &source);
	} else {
		table_points_read(input, &source);
	}
}

static struct operands order_files(const struct point_options *options, struct operands files)
{
	const bool timed = point_table_check_columns(options);
	const bool any_order = timed && !options->as_text; /* zzpoints keeps the order within a time */
	return files_in_natural_order(files, options->as_given || any_order);
}

void files_read(struct input *input, struct operands files)
{
	struct names stems = {0};
	files = order_files(input->options, files);
	for (size_t i = 0; input->options->follower && i < files.count; i++)
		names_add(&stems, file_stem(files.at[i]));
	input->files = MAX(files.count, 1U);
	input->by_stems = names_count(&stems) == files.count;
	names_free(&stems);
	for (size_t i = 0;
	     i < input->files && (!i || input->timed ? input_wants_more(input) : input_wants_frame(input)); i++) {
		input->later = operands_after(files, MIN(i + 1, files.count));
		input->frame.file = (uint32_t)i;
		read_file(input, files.at[i]);
	}
}

struct time_pass {
	struct point_options options;
	struct operands files;
};

/* Frames that are counted are in order, and one file has times only if all do. */
static bool pass_times(void *context)
{
	struct time_pass *pass = context;
	const struct operands files = order_files(&pass->options, pass->files);
	struct input input = {.options = &pass->options, .files = files.count};
	struct kept_time latest = {0};
	bool ordered = true, timed = true;
	for (size_t i = 0; ordered && timed && i < files.count; i++) {
		struct byte_reader source;
		struct point_table points;
		bytes_open(&source, files.at[i]);
		if (!format_in(find_format(&pass->options, &source), TABLE_FORMATS)) {
			bytes_close(&source);
			break;
		}
		input.later = operands_after(files, i + 1);
		point_table_open(&points, &input, &source);
		timed = points.time;
		ordered = !timed || table_is_in_order(&points.table, points.time, &latest);
		point_table_close(&points);
	}
	table_options_free(&pass->options.table);
	free(latest.text.at);
	return ordered;
}

bool point_files_are_in_order(const struct point_options *options, struct operands files)
{
	return files_are_in_order(files, pass_times, &(struct time_pass){*options, files});
}
