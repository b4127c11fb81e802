#include "formats/streams/zigzag.h"

#include "common/text/output.h"
#include "common/topology/step_queue.h"
#include "formats/streams/time_records.h"

void zigzag_check_count(const struct stream *stream, LongStep steps)
{
	if (stream->promised != NEVER && stream->promised != steps)
		STREAM_FAIL(stream, "the count line promises %u steps, but there are %llu", stream->promised,
			    (unsigned long long)steps);
}

void zigzag_read(struct stream *stream, struct cone *cone, unsigned threads)
{
	struct step_queue *alive = step_queue_open(cone, stream->lines.place.file, threads);
	struct running_time time = {0};
	Step steps = 0;
	for (; stream->tag; stream_next(stream)) {
		if (stream->tag == 't') {
			running_time_read(&time, stream, steps);
			clock_append(&cone->clock, steps + 1, &time.now);
			continue;
		}
		if (stream->tag != 'i' && stream->tag != 'd')
			stream_refuse_record(stream, "i, d or t");
		if (++steps > STEP_LIMIT)
			STREAM_FAIL(stream, "the zigzag passes the limit of %u steps; --stream has none", STEP_LIMIT);
		step_queue_add(alive, stream->tag == 'i', stream->rest, stream->lines.place.line);
	}
	step_queue_close(alive);
	zigzag_check_count(stream, steps);
	clock_close(&cone->clock, steps);
	clock_extend(&cone->clock, &time.now);
	free(time.text.at);
	cone->max_dim = stream->header.max_dim;
}

struct zigzag_writer zigzag_start(struct vertex_names names, int max_dim, struct chapters chapters)
{
	stream_write_head(&(struct header){.kind = STREAM_ZIGZAG, .max_dim = max_dim, .chapters = chapters}, NULL);
	if (chapters.stream)
		output_flush_before_waiting();
	return (struct zigzag_writer){.names = names, .limit = chapters.stream ? LONG_STEP_LIMIT : STEP_LIMIT};
}

void zigzag_set_time(struct zigzag_writer *writer, const struct decimal *time)
{
	writer->pending = decimal_copy(&writer->pending_text, time);
	writer->has_pending = true;
}

static void write_pending_time(struct zigzag_writer *writer)
{
	put_time_record(&output, COMING_STEPS, &writer->pending);
	SWAP(Text, writer->written_text, writer->pending_text);
	writer->written = writer->pending;
	writer->has_pending = false;
}

void zigzag_announce_time(struct zigzag_writer *writer, const struct decimal *time)
{
	zigzag_set_time(writer, time);
	write_pending_time(writer);
	output_spill();
}

void zigzag_write_step(struct zigzag_writer *writer, char tag, const Vertex *vertices, size_t count)
{
	if (writer->has_pending)
		write_pending_time(writer);
	writer->insertions += tag == 'i';
	if (++writer->steps > writer->limit)
		fail("the zigzag passes the limit of %u steps; --stream has none", STEP_LIMIT);
	char *cursor = text_room(&output, 2 + count * (NAME_LIMIT + 1));
	*cursor++ = tag;
	for (size_t i = 0; i < count; i++) {
		*cursor++ = ' ';
		cursor = emit_padded(cursor, writer->names.pool ? pool_at(writer->names.pool, vertices[i])
								: strings_at(writer->names.fixed, vertices[i]));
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
	const bool bars_go_on = 2 * writer->insertions > writer->steps; /* only they can tell how long the data last */
	if (writer->has_pending && bars_go_on && decimal_compare(&writer->pending, &writer->written) > 0)
		write_pending_time(writer);
	report_count("steps", writer->steps);
	free(writer->pending_text.at);
	free(writer->written_text.at);
	return stream_finish();
}
