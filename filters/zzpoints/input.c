#include "filters/zzpoints/input.h"

#include "filters/zzpoints/sorter.h"
#include "filters/zzpoints/writer.h"
#include "formats/table/order.h"

#include <poll.h>

enum { PAUSE_MILLISECONDS = 20 };

static bool comes_within(const struct input *input, int milliseconds)
{
	return poll(&(struct pollfd){.fd = input->descriptor, .events = POLLIN}, 1, milliseconds) != 0;
}

static void before_waiting(void *context)
{
	struct input *input = context;
	if (!input->kind.dims || sorter_holds(input->first))
		return;
	writer_flush(input->writer, false);
	if (!comes_within(input, PAUSE_MILLISECONDS))
		writer_flush(input->writer, true);
}

void input_set_timed(struct input *input, bool timed)
{
	timed = timed && !input->options->counts_samples;
	if (input->frame.file && timed != input->timed)
		fail_at((struct place){input->frame.place.file, 0}, "this file %s times, unlike the first",
			timed ? "has" : "lacks");
	input->timed = timed;
	if (timed && !input->frame.file && !input->options->wanted.renumber)
		note_frames_are_timed(input->options->first_frame, input->frame.place.file);
	if (timed)
		return;
	if (!input->frame.file)
		note_nothing_late(&input->options->table, input->frame.place.file);
	input->late.allowed = (struct decimal){0};
	sorter_release(input->first);
}

void input_start(struct input *input)
{
	const char *only = input->options->only;
	for (struct span rest = span_of(only ? only : ""); rest.length;) {
		const struct span name = span_trim(span_cut(&rest, ','));
		if (name.length)
			names_add(&input->only, name);
	}
	if (only && !names_count(&input->only))
		fail_usage("--only needs names, such as C,O or 1,2");
	input->counted = input->options->wanted.numbered = input->options->first_frame;
	input->met = NEW(bool, names_count(&input->only) + 1);
	if (input->options->stream || input->options->series)
		input_expect_order(input);
	bytes_before_waiting(before_waiting, input);
}

static void report_unmet(const struct input *input)
{
	Text unmet = {0};
	bool any = false;
	for (size_t i = 0; i < names_count(&input->only); i++) {
		any |= input->met[i];
		if (!input->met[i])
			put_format(&unmet, "%s'%s'", unmet.count ? ", " : "", SHOWN(names_at(&input->only, i)));
	}
	if (unmet.count && !any)
		fail_at((struct place){input->frame.place.file, 0},
			"--only keeps nothing: no element, type or name is %s", SHOWN(text_span(&unmet)));
	if (unmet.count)
		report_note((struct place){input->frame.place.file, 0}, "--only lists %s, which no point has",
			    SHOWN(text_span(&unmet)));
	free(unmet.at);
}

void input_finish(struct input *input)
{
	bytes_before_waiting(NULL, NULL);
	report_unmet(input);
	stages_finish(input->first);
	report_count("absent points", input->absent);
	frame_free(&input->frame);
	names_free(&input->only);
	free(input->met);
	late_free(&input->late);
	free(input->row_time.text.at);
	free(input->box.at);
	free(input->number.at);
}

void input_expect_order(const struct input *input)
{
	if (!input->options->sort)
		sorter_release(input->first);
}

void input_pass(struct input *input)
{
	struct frame *frame = &input->frame;
	if (frame->kind.dims > MOST_DIMS)
		fail_at(frame->place, "the points have more than the limit of %d coordinates", MOST_DIMS);
	if (!input->kind.dims)
		input->kind = frame->kind;
	if (frame->kind.geographic != input->kind.geographic)
		fail_at(frame->place, "only one of this file and the first has latitudes and longitudes");
	if (frame->kind.dims != input->kind.dims)
		fail_at(frame->place, "these points have %zu coordinates, and the earlier ones %zu", frame->kind.dims,
			input->kind.dims);
	if (frame->kind.anonymous != input->kind.anonymous)
		fail_at(frame->place, "only one of this file and the first has ids");
	frame->box = text_span(&input->box);
	input->first->take(input->first, frame);
	frame_clear(frame);
}

void input_count_frame(struct input *input)
{
	input->frame.time = decimal_of((int64_t)input->counted++);
}

const struct piece_span *input_piece(const struct input *input)
{
	static const struct piece_span whole;
	return input->options->frames_stand_alone && !sorter_holds(input->first) ? &input->options->wanted.piece
										 : &whole;
}

void input_skip_frames(struct input *input, uint64_t count)
{
	input->counted += count;
	input->options->wanted.numbered += count;
}

bool input_keeps(struct input *input, struct span name)
{
	if (!input->options->only)
		return true;
	const uint32_t index = names_find(&input->only, name);
	if (index != NONE)
		input->met[index] = true;
	return index != NONE;
}

void input_note_absent(struct input *input, struct place place)
{
	if (!input->absent++)
		report_note(place,
			    "taking a point with an empty or NaN coordinate as absent, here and in any later case");
}

void input_refuse_table_options(const struct input *input, struct place place, const char *format)
{
	const struct input_options *options = input->options;
	const char *option = options->table.columns			? "--columns"
			     : options->table.header != HEADER_DETECTED ? "--header"
									: NULL;
	if (option)
		fail_at(place, "this is %s, and %s is for tables", format, option);
}
