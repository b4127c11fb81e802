#include "formats/points/frame.h"

#include "common/text/label.h"

#include <math.h>

void frame_clear(struct point_frame *frame)
{
	frame->ids.text.count = frame->ids.ends.count = 0;
	frame->positions.text.count = frame->positions.ends.count = 0;
	frame->coordinates.count = frame->rows.count = 0;
}

void frame_start_like(struct point_frame *frame, const struct point_frame *model)
{
	const struct point_frame own = *frame;
	*frame = *model;
	frame->ids = own.ids;
	frame->positions = own.positions;
	frame->coordinates = own.coordinates;
	frame->rows = own.rows;
	frame_clear(frame);
}

void frame_free(struct point_frame *frame)
{
	strings_free(&frame->ids);
	strings_free(&frame->positions);
	free(frame->coordinates.at);
	free(frame->rows.at);
}

void frame_put_typed(struct point_frame *frame, struct span number)
{
	char *cursor = emit_span(text_room(&frame->positions.text, number.length + 1), number);
	*cursor = '\t';
	text_commit(&frame->positions.text, cursor + 1);
}

void frame_put_decimal(struct point_frame *frame, const struct decimal *number)
{
	if (!frame->numeric) {
		frame_put_typed(frame, decimal_text(number));
		return;
	}
	const double value = decimal_to_double(number);
	if (fabs(value) > COORDINATE_LIMIT)
		fail_at(frame->place, "the coordinate '%s' is larger than the limit of 1e150",
			SHOWN(decimal_text(number)));
	PUSH(frame->coordinates, value);
}

/* As a number it is rounded alike, so that zzrips measures the same with zzpoints before it or without. */
void frame_put_computed(struct point_frame *frame, double value)
{
	Text *text = &frame->positions.text;
	struct decimal number;
	put_real(text, value);
	if (!frame->numeric) {
		put_char(text, '\t');
		return;
	}
	decimal_parse(text_span(text), &number);
	frame_put_decimal(frame, &number);
	text->count = 0;
}

void frame_put_exact(struct point_frame *frame, double value)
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

void frame_end_point(struct point_frame *frame, struct span id)
{
	if (frame->numeric) {
		put_encoded(&frame->ids.text, id);
	} else {
		frame->positions.text.count--;
		strings_end(&frame->positions);
		put_span(&frame->ids.text, id);
	}
	strings_end(&frame->ids);
}

void frame_end_point_named_by_number(struct point_frame *frame, uint64_t number)
{
	char digits[LONG_NUMBER_ROOM + TEXT_SLACK];
	frame_end_point(frame, span_between(digits, emit_long_number(digits, number)));
}

void frame_end_numbered_point(struct point_frame *frame, uint64_t row)
{
	if (frame->numeric)
		PUSH(frame->rows, narrow_index((size_t)row, "points"));
	else
		frame_end_point_named_by_number(frame, row);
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
