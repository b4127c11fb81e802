#include "filters/zzpoints/array.h"

#include "formats/arrays/npy.h"

#include <math.h>

static void add_point(struct input *input, const double *position, size_t index)
{
	struct frame *frame = &input->frame;
	input->number.count = 0;
	put_long_number(&input->number, index);
	if (!input_keeps(input, text_span(&input->number)))
		return;
	for (size_t axis = 0; axis < frame->kind.dims; axis++) {
		if (isinf(position[axis]))
			fail_at(frame->place, "frame %llu, point %zu: a coordinate is infinite",
				(unsigned long long)input->counted, index);
		if (isnan(position[axis])) {
			input_note_absent(input, frame->place);
			return;
		}
	}
	for (size_t axis = 0; axis < frame->kind.dims; axis++)
		frame_put_exact(frame, position[axis]);
	frame_end_point(frame, text_span(&input->number));
}

void array_read(struct input *input, struct byte_reader *source)
{
	const struct input_options *options = input->options;
	struct npy_array array;
	Reals values = {0};

	input_refuse_table_options(input, source->place, "a .npy array");
	npy_open(&array, source);
	const struct npy_shape shape = array.shape;
	if (!array.total || !shape.rank || shape.rank > 3)
		fail_at(source->place, "the array needs one, two or three axes, and none of length 0");
	const size_t last = shape.rank > 1 ? shape.sizes[shape.rank - 1] : 1,
		     dims = options->wide ? options->wide : last;
	const size_t frames = shape.rank == 3 || options->wide || options->series ? shape.sizes[0] : 1;
	if (last % dims || (shape.rank == 3 && dims != last))
		fail_at(source->place, "the last axis has length %zu, which does not fit --wide %zu", last, dims);
	input->frame.kind = (struct frame_kind){.dims = dims};
	input->frame.distinct = true;
	input_set_timed(input, false);
	const uint64_t skipped =
		npy_skip_frames(&array, frames, input_piece(input), input->counted, input->later.count);
	input_skip_frames(input, skipped);
	for (uint64_t frame = skipped; frame < frames && input_wants_more(input); frame++) {
		values.count = 0;
		npy_append(&array, (size_t)(array.total / frames), &values);
		for (size_t point = 0; point < values.count / dims; point++)
			add_point(input, values.at + point * dims, point);
		input_count_frame(input);
		input_pass(input);
	}
	npy_close(&array);

	free(values.at);
	bytes_close(source);
}
