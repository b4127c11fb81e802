#include "formats/points/input.h"

#include "common/time/units.h"
#include "formats/content/expect.h"
#include "formats/table/order.h"

void input_start_file(struct input *input, bool timed, bool ordered)
{
	const struct point_options *options = input->options;
	const char *const file = input->frame.place.file;
	timed = timed && !options->counts_samples;
	if (input->frame.file && timed != input->timed)
		fail_at((struct place){file, 0}, "this file %s times, unlike the first", timed ? "has" : "lacks");
	input->timed = timed;
	input->frame.kind.counted = !timed;
	if (timed && !input->frame.file && !options->wanted.renumber)
		note_frames_are_timed(options->first_frame, file);
	if (!timed && !input->frame.file)
		note_nothing_late(&options->table, file);
	if (!timed && !options->table.late.text)
		units_doubt((struct time_range){.unit = "counted frames"}, (struct place){file, 0});
	if (!timed)
		input->late.allowed = (struct decimal){0};
	input->may_skip = input->user.start_file(input->user.context, !timed || (ordered && !options->sort));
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
	input->late.allowed = input->options->table.late;
	input->frame.numeric = !input->options->as_text;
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
	const struct point_options *options = input->options;
	report_unmet(input);
	if (!input->scored)
		note_no_effect("min-score", "no column is named as a likelihood, a score or a confidence");
	if (!input->timed && !(input->format == FORMAT_GRO && options->wanted.renumber))
		note_no_effect("date-order sort renumber", "the frames have no times");
	else if (!format_in(input->format, TABLE_FORMATS))
		note_no_effect("date-order", "the frames have no dates");
	if (options->as_text || input->absent)
		report_count("absent points", input->absent);
}

void input_free(struct input *input)
{
	table_options_free(&input->options->table);
	frame_free(&input->frame);
	names_free(&input->only);
	free(input->met);
	late_free(&input->late);
	free(input->row_time.text.at);
	free(input->box.at);
	free(input->number.at);
}

void input_pass(struct input *input)
{
	struct point_frame *frame = &input->frame;
	if (!frame->numeric && frame->kind.dims > POINT_DIMS_LIMIT)
		fail_at(frame->place, "the points have more than the limit of %d coordinates", POINT_DIMS_LIMIT);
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
	input->user.take(input->user.context, frame);
	frame_clear(frame);
}

void input_count_frame(struct input *input)
{
	input->frame.time = decimal_of((int64_t)input->counted++);
}

const struct piece_span *input_piece(const struct input *input)
{
	static const struct piece_span whole;
	return input->may_skip ? &input->options->wanted.piece : &whole;
}

bool input_wants_frame(struct input *input)
{
	const struct decimal time = decimal_of((int64_t)input->counted);
	if (input->user.expect)
		input->user.expect(input->user.context, &time);
	return input_wants_more(input);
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

bool input_keeps_row(struct input *input, size_t row)
{
	char digits[LONG_NUMBER_ROOM + TEXT_SLACK];
	return !input->options->only || input_keeps(input, span_between(digits, emit_long_number(digits, row)));
}

void input_note_absent(struct input *input, struct place place)
{
	if (!input->noted_absence)
		report_note(place,
			    "taking a point with an empty or NaN coordinate as absent, here and in any later case");
	input->noted_absence = true;
	input->absent++;
}

void input_refuse_table_options(const struct input *input)
{
	const struct point_options *options = input->options;
	const char *const format = format_name(input->format);
	const bool atoms = format_in(input->format, ATOM_FORMATS);
	if (options->table.columns || options->table.header != HEADER_DETECTED)
		fail_at(input->frame.place, "%s %s, and %s is for tables",
			atoms			      ? "this is"
			: input->format == FORMAT_NPY ? "a .npy file"
						      : "a mesh",
			atoms ? format : "has only coordinates", options->table.columns ? "--columns" : "--header");
	if (input->format != FORMAT_NPY && (options->wide || options->rows || options->series))
		fail_at(input->frame.place, "this is %s, and %s is for tables and arrays", format,
			options->wide	? "--wide"
			: options->rows ? "--rows"
					: "a series");
}
