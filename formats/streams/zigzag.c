#include "formats/streams/zigzag.h"

#include "common/text/output.h"
#include "common/topology/step_queue.h"

static void read_time(struct stream *stream, struct clock *clock, Step steps)
{
	if (steps && !clock->ticks.count)
		STREAM_FAIL(stream, "the first time comes after step %u: a zigzag with times opens with one", steps);
	const struct span time = take_field(&stream->rest);
	stream_expect_no_more(stream);
	clock_add(clock, steps + 1, time, stream->lines.place);
}

void zigzag_read(struct stream *stream, struct cone *cone, unsigned threads)
{
	struct step_queue *alive = step_queue_open(cone, stream->lines.place.file, threads);
	Step steps = 0;
	for (; stream->tag; stream_next(stream)) {
		if (stream->tag == 't') {
			read_time(stream, &cone->clock, steps);
			continue;
		}
		if (stream->tag != 'i' && stream->tag != 'd')
			stream_refuse_record(stream, "i, d or t");
		if (++steps > STEP_LIMIT)
			STREAM_FAIL(stream, "the zigzag passes the limit of %u steps", STEP_LIMIT);
		step_queue_add(alive, stream->tag == 'i', stream->rest, stream->lines.place.line);
	}
	step_queue_close(alive);
	if (stream->promised != NEVER && stream->promised != steps)
		STREAM_FAIL(stream, "the count line promises %u steps, but there are %u", stream->promised, steps);
	clock_close(&cone->clock, steps);
	cone->max_dim = stream->header.max_dim;
}

struct zigzag_writer zigzag_start(const struct strings *names, int max_dim)
{
	stream_write_head(&(struct header){.kind = STREAM_ZIGZAG, .max_dim = max_dim}, NULL);
	return (struct zigzag_writer){.names = names};
}

void zigzag_set_time(struct zigzag_writer *writer, const struct decimal *time)
{
	writer->time.count = 0;
	put_string(&writer->time, "t ");
	put_decimal(&writer->time, time);
	put_char(&writer->time, '\n');
}

void zigzag_write_step(struct zigzag_writer *writer, char tag, const Vertex *vertices, size_t count)
{
	if (writer->time.count)
		output_take(&writer->time);
	if (++writer->steps > STEP_LIMIT)
		fail("the zigzag passes the limit of %u steps", STEP_LIMIT);
	char *cursor = text_room(&output, 2 + count * (NAME_LIMIT + 1));
	*cursor++ = tag;
	for (size_t i = 0; i < count; i++) {
		*cursor++ = ' ';
		cursor = emit_padded(cursor, strings_at(writer->names, vertices[i]));
	}
	*cursor++ = '\n';
	text_commit(&output, cursor);
	if (output.count >= OUTPUT_BLOCK) {
		output_flush();
		report_progress("steps written", writer->steps, 0);
	}
}

int zigzag_finish(struct zigzag_writer *writer)
{
	report_count("steps", writer->steps);
	free(writer->time.at);
	return stream_finish();
}
