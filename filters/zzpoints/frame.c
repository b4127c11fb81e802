#include "filters/zzpoints/frame.h"

#include <math.h>

void *stage_new(size_t size, struct stage members)
{
	struct stage *stage = allocate(1, size);
	*stage = members;
	return stage;
}

void stages_finish(struct stage *first)
{
	while (first) {
		struct stage *const next = first->next;
		first->finish(first);
		free(first);
		first = next;
	}
}

void frame_clear(struct frame *frame)
{
	frame->ids.text.count = frame->ids.ends.count = 0;
	frame->positions.text.count = frame->positions.ends.count = 0;
}

void frame_start_like(struct frame *frame, const struct frame *model)
{
	const struct strings ids = frame->ids, positions = frame->positions;
	*frame = *model;
	frame->ids = ids;
	frame->positions = positions;
	frame_clear(frame);
}

void frame_free(struct frame *frame)
{
	strings_free(&frame->ids);
	strings_free(&frame->positions);
}

void frame_put_typed(struct frame *frame, struct span number)
{
	char *cursor = emit_span(text_room(&frame->positions.text, number.length + 1), number);
	*cursor = '\t';
	text_commit(&frame->positions.text, cursor + 1);
}

void frame_put_computed(struct frame *frame, double value)
{
	put_real(&frame->positions.text, value);
	put_char(&frame->positions.text, '\t');
}

void frame_put_exact(struct frame *frame, double value)
{
	Text *text = &frame->positions.text;
	const size_t start = text->count;
	struct decimal number;
	put_real(text, value);
	if (!decimal_parse((struct span){text->at + start, text->count - start}, &number) ||
	    decimal_to_double(&number) != value) {
		text->count = start;
		put_format(text, "%.17g", value);
	}
	put_char(text, '\t');
}

void frame_end_point(struct frame *frame, struct span id)
{
	frame->positions.text.count--;
	strings_end(&frame->positions);
	put_span(&frame->ids.text, id);
	strings_end(&frame->ids);
}

void frame_end_numbered_point(struct frame *frame, uint64_t id)
{
	char digits[LONG_NUMBER_ROOM + TEXT_SLACK];
	frame_end_point(frame, span_between(digits, emit_long_number(digits, id)));
}

void position_values(struct span position, struct place place, Reals *values)
{
	for (values->count = 0; position.length;) {
		const struct span text = span_cut(&position, '\t');
		struct decimal number;
		const double value = decimal_parse(text, &number) ? decimal_to_double(&number) : HUGE_VAL;
		if (fabs(value) > COORDINATE_LIMIT)
			fail_at(place, "the coordinate %s is larger than the limit of 1e150", SHOWN(text));
		PUSH(*values, value);
	}
}

void put_real(Text *text, double value)
{
	const double size = fabs(value);
	if (size != 0 && (size < 1e-4 || size >= 1e14)) {
		put_format(text, "%.15g", value);
		return;
	}
	int64_t power = 1;
	while (size != 0 && size * (double)power < 1e14)
		power *= 10;
	const uint64_t scale = (uint64_t)power, units = (uint64_t)llround(size * (double)power);
	char *cursor = text_room(text, (size_t)2 * LONG_NUMBER_ROOM);
	*cursor = '-';
	cursor = emit_long_number(cursor + (value < 0), units / scale);
	if (units % scale) {
		char *const point = cursor; /* takes the place of the leading 1 that keeps the fraction's zeros */
		cursor = emit_long_number(cursor, scale + units % scale);
		*point = '.';
		while (cursor[-1] == '0')
			cursor--;
	}
	text_commit(text, cursor);
}
