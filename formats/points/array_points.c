#include "formats/points/array_points.h"

#include "formats/arrays/npy.h"

#include <float.h>
#include <math.h>

/* False if the point is absent. */
static bool check_point(struct input *input, const double *position, size_t row)
{
	const double limit = input->frame.numeric ? COORDINATE_LIMIT : DBL_MAX;
	bool present = true;
	for (size_t axis = 0; axis < input->frame.kind.dims; axis++) {
		if (fabs(position[axis]) <= limit)
			continue;
		present = false;
		if (!isnan(position[axis]))
			fail_at(input->frame.place, "frame %llu, point %zu: a coordinate is %s",
				(unsigned long long)input->counted, row,
				isinf(position[axis]) ? "infinite" : "larger than the limit of 1e150");
	}
	if (!present)
		input_note_absent(input, input->frame.place);
	return present;
}

/* The values are read into the frame's own coordinates, where those of a numeric frame stay. */
static void read_frame(struct input *input, struct npy_array *array, size_t count)
{
	struct point_frame *frame = &input->frame;
	const size_t dims = frame->kind.dims;
	size_t kept = 0;
	npy_append(array, count * dims, &frame->coordinates);
	for (size_t row = 0; row < count; row++) {
		const double *position = frame->coordinates.at + row * dims;
		if (!input_keeps_row(input, row) || !check_point(input, position, row))
			continue;
		for (size_t axis = 0; !frame->numeric && axis < dims; axis++)
			frame_put_exact(frame, position[axis]);
		if (kept < row)
			memcpy(frame->coordinates.at + kept * dims, position, dims * sizeof *position);
		frame_end_numbered_point(frame, row);
		kept++;
	}
	frame->coordinates.count = kept * dims;
	input_count_frame(input);
	input_pass(input);
}

static size_t count_frames(const struct point_options *options, const struct npy_shape *shape, struct place place)
{
	if (!options->rows)
		return shape->rank == 3 || options->wide || options->series ? shape->sizes[0] : 1;
	if (shape->rank == 3)
		fail_at(place, "the array has an axis for its frames, and takes no --rows");
	if (shape->sizes[0] % options->rows)
		fail_at(place, "the array has %zu rows, which do not make frames of --rows %u", shape->sizes[0],
			options->rows);
	return shape->sizes[0] / options->rows;
}

void array_read(struct input *input, struct byte_reader *source)
{
	const struct point_options *options = input->options;
	struct npy_array array;
	input_refuse_table_options(input);
	npy_open(&array, source);
	const struct npy_shape shape = array.shape;
	if (!shape.rank || shape.rank > 3)
		fail_at(source->place, "the array needs one, two or three axes, and no more than the three dimensions "
				       "frames, points and coordinates");
	const size_t last = shape.rank > 1 ? shape.sizes[shape.rank - 1] : 1,
		     dims = options->wide ? options->wide : last;
	const size_t frames = count_frames(options, &shape, source->place);
	if (!last)
		fail_at(source->place, "the points have no coordinates");
	if (!array.total && (frames != 1 || shape.rank == 3))
		fail_at(source->place, "no input: the array is empty");
	if (last % dims || (shape.rank == 3 && dims != last))
		fail_at(source->place, "the last axis has length %zu, which does not fit --wide %zu", last, dims);
	input->frame.kind.dims = dims;
	input->frame.distinct = true;
	input->one_cloud = shape.rank < 3 && input->files == 1;
	input_start_file(input, false, true);
	const uint64_t skipped =
		npy_skip_frames(&array, frames, input_piece(input), input->counted, input->later.count);
	input_skip_frames(input, skipped);
	for (uint64_t frame = skipped; frame < frames && input_wants_frame(input); frame++)
		read_frame(input, &array, (size_t)(array.total / frames) / dims);
	npy_close(&array);
	bytes_close(source);
}
