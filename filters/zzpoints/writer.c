#include "filters/zzpoints/writer.h"

#include "common/text/label.h"
#include "common/text/output.h"
#include "formats/table/fields.h"

struct writer {
	struct stage stage;
	enum box_column box_column;
	bool piece, has_box;
	bool live;    /* a failure follows the last row, and does not break it off */
	bool written; /* some output has left */
	bool empty;   /* the current time has no row yet */
	struct frame_kind kind;
	struct kept_time now;
	uint64_t frames;
	size_t points;
	size_t cut;		   /* a place in the output before which the last row lacks a coordinate; 0 for none */
	Text start, end, kept, id; /* the first two are what all rows of a frame share */
};

/* The rows so far are passed on, so that later stages can finish what they hold. */
static void mark_failure(void *context)
{
	struct writer *writer = context;
	if (writer->points)
		writer_flush(&writer->stage, writer->live);
	output.count = 0;
	if (writer->written) {
		put_string(&output, "zzpoints failed here\n");
		output_flush();
	}
}

void writer_flush(struct stage *stage, bool whole)
{
	struct writer *writer = (struct writer *)stage;
	const size_t cut = whole ? output.count : writer->cut;
	if (!cut)
		return;
	writer->kept.count = 0;
	put_span(&writer->kept, (struct span){output.at + cut, output.count - cut});
	output.count = cut;
	output_flush();
	put_span(&output, text_span(&writer->kept));
	writer->cut = 0;
	writer->written = true;
}

static void put_header(struct writer *writer, const struct point_frame *frame)
{
	writer->kind = frame->kind;
	writer->has_box =
		writer->box_column == BOX_IF_PERIODIC ? frame->box.length > 0 : writer->box_column == BOX_ALWAYS;
	put_string(&output, frame->kind.anonymous ? "t" : "t\tid");
	for (size_t axis = 0; axis < frame->kind.dims; axis++)
		if (frame->kind.dims <= 3)
			put_format(&output, "\t%c", "xyz"[axis]);
		else
			put_format(&output, "\tx%zu", axis + 1);
	put_string(&output, writer->has_box ? "\tbox\n" : "\n");
}

/* A frame with no points is a row with a time alone. */
static void end_frame(struct writer *writer)
{
	if (!writer->empty)
		return;
	put_span(&output, text_span(&writer->start));
	for (size_t i = 1; i < writer->kind.dims + !writer->kind.anonymous + writer->has_box; i++)
		put_char(&output, '\t');
	put_char(&output, '\n');
	writer->empty = false;
}

static void start_frame(struct writer *writer, const struct point_frame *frame)
{
	time_keep(&writer->now, &frame->time);
	writer->start.count = 0;
	put_decimal(&writer->start, &frame->time);
	put_char(&writer->start, '\t');
	writer->frames++;
	writer->empty = true;
}

static void set_row_end(struct writer *writer, const struct point_frame *frame)
{
	if (frame->box.length && !writer->has_box && writer->box_column != BOX_NEVER)
		fail_at(frame->place,
			"this frame is periodic, and the first is not: give --box-column yes, or no to ignore the box");
	writer->end.count = 0;
	if (writer->has_box) {
		put_char(&writer->end, '\t');
		if (frame->box.length)
			put_span(&writer->end, frame->box);
		for (size_t axis = 0; !frame->box.length && axis < writer->kind.dims; axis++)
			put_string(&writer->end, axis ? ":0" : "0");
	}
	put_char(&writer->end, '\n');
}

/* An id that is changed for a spreadsheet is quoted, by which our own reader knows to change it back. */
static void put_id(struct writer *writer, struct span id)
{
	bool plain = !changes_for_spreadsheet(id);
	for (size_t i = 0; i < id.length; i++)
		plain &= (unsigned char)id.at[i] >= ' ' && id.at[i] != '"';
	if (plain &&
	    (id.length < 2 || (is_digit(*id.at) && is_digit(id.at[id.length - 1])) ||
	     field_trim(id).length == id.length) &&
	    *id.at != ' ') {
		put_span(&output, id);
		return;
	}
	writer->id.count = 0;
	put_spreadsheet_safe(&writer->id, id, span_of(""));
	put_char(&output, '"');
	for (size_t i = 0; i < writer->id.count; i++)
		put_span(&output, writer->id.at[i] == '"' ? span_of("\"\"") : (struct span){writer->id.at + i, 1});
	put_char(&output, '"');
}

static void take(struct stage *stage, const struct point_frame *frame)
{
	struct writer *writer = (struct writer *)stage;
	if (!writer->now.set)
		put_header(writer, frame);
	if (time_order(&frame->time, &writer->now)) {
		end_frame(writer);
		start_frame(writer, frame);
	}
	if (writer->empty && frame_count(frame)) {
		set_row_end(writer, frame);
		writer->empty = false;
	}
	for (size_t i = 0; i < frame_count(frame); i++) {
		const struct span position = strings_at(&frame->positions, i);
		put_span(&output, text_span(&writer->start));
		if (!writer->kind.anonymous)
			put_id(writer, strings_at(&frame->ids, i));
		writer->cut = output.count + (writer->kind.anonymous && writer->kind.dims > 1);
		if (!writer->kind.anonymous)
			put_char(&output, '\t');
		put_span(&output, position);
		put_span(&output, text_span(&writer->end));
		if (output.count >= OUTPUT_BLOCK)
			writer_flush(stage, false);
	}
	writer->points += frame_count(frame);
	if (frame->distinct)
		end_frame(writer);
	if (output.count >= OUTPUT_BLOCK)
		writer_flush(stage, !writer->cut);
}

static void finish(struct stage *stage)
{
	struct writer *writer = (struct writer *)stage;
	if (!writer->points && !writer->piece)
		fail_at((struct place){0}, "no frame has a point");
	end_frame(writer);
	report_before_failing(NULL, NULL);
	report_count("frames", (size_t)writer->frames);
	report_count("points", writer->points);
	free(writer->now.text.at);
	free(writer->start.at);
	free(writer->end.at);
	free(writer->kept.at);
	free(writer->id.at);
}

struct stage *writer_new(enum box_column box_column, bool piece, bool live)
{
	struct writer *writer = stage_new(sizeof *writer, (struct stage){take, finish, NULL});
	writer->box_column = box_column;
	writer->piece = piece;
	writer->live = live;
	report_before_failing(mark_failure, writer);
	return &writer->stage;
}
