/* zz2cone: checks a zigzag, and writes each cell's life and boundary. */
#include "common/command/options.h"
#include "common/frames/overview.h"
#include "common/text/output.h"
#include "formats/streams/cone_records.h"
#include "formats/streams/cone_steps.h"
#include "formats/streams/zigzag.h"
#include "formats/streams/zigzag_steps.h"

struct step_writer {
	struct piece_gate gate;
	bool step_clock; /* a piece of a zigzag without times gets the steps as its times, since its own start again */
	struct kept_time now; /* for an overview */
};

static ALWAYS_INLINE char *emit_simplex(unsigned size, char *cursor, const struct name_pool *long_names,
					const VertexKey *keys, const uint32_t *numbers)
{
	cursor = emit_keys(emit_insertion(cursor, *numbers, (Dim)(size - 1)), long_names, keys, size);
	for (unsigned j = 0; size > 1 && j < size; j++)
		cursor = emit_face(cursor, numbers[1 + j], j & 1);
	return cursor;
}

/* The steps of a batch that are still to be written. */
struct unwritten {
	const uint64_t *step;
	const uint32_t *numbers;
};

static struct unwritten put_steps(Text *text, const struct name_pool *long_names, struct unwritten rest, size_t count)
{
	for (; count; count--) {
		const unsigned size = head_size(*rest.step);
		char *cursor = text_room(text, label_room(size) + (size_t)NUMBER_ROOM * (size + 3));
		if (*rest.step & 1) {
			cursor = WITH_SIZE(size, emit_simplex, cursor, long_names, rest.step + 1, rest.numbers);
			rest.numbers += size > 1 ? size : 0;
		} else {
			cursor = emit_deletion(cursor, *rest.numbers);
		}
		*cursor++ = '\n';
		text_commit(text, cursor);
		rest.numbers++;
		rest.step += 1 + size;
	}
	return rest;
}

static void write_time(struct piece_gate *gate, struct decimal time)
{
	if (gate_reach(gate, &time))
		put_time_record(&output, COMING_STEPS, &time);
}

static void add_to_overview(struct kept_time *now, const struct step_batch *batch)
{
	for (size_t i = 0, time = 0; time <= batch->times.count; time++) {
		const size_t end = time < batch->times.count ? batch->times.at[time].after : batch->count;
		if (now->set)
			overview_add_time(&now->time, end - i);
		while (!now->set && i < end)
			overview_add_frame(batch->before + ++i);
		if (time < batch->times.count)
			time_keep(now, &batch->times.at[time].time);
		i = end;
	}
}

static void write_batch(void *context, const struct step_batch *batch)
{
	struct step_writer *writer = context;
	struct unwritten rest = {batch->steps.at, batch->numbers.at};
	if (overview_wanted())
		add_to_overview(&writer->now, batch);
	for (size_t i = 0, time = 0; time <= batch->times.count; time++) {
		const size_t end = time < batch->times.count ? batch->times.at[time].after : batch->count;
		while (i < end) {
			const size_t count = writer->step_clock ? 1 : end - i; /* the steps of one time */
			i += count;
			if (writer->step_clock)
				write_time(&writer->gate, decimal_of((int64_t)(batch->before + i)));
			rest = put_steps(writer->gate.text, batch->long_names, rest, count);
			gate_spill(&writer->gate);
		}
		if (time < batch->times.count)
			write_time(&writer->gate, batch->times.at[time].time);
	}
	output_spill();
}

/* Whether this end of a piece, unless it is left out, lies beyond those of the whole. */
static bool is_outside(const struct piece_span *whole, const struct decimal *time)
{
	return time->text && (piece_side(whole, time) == AFTER_PIECE ||
			      (whole->start.text && decimal_compare(time, &whole->start) < 0));
}

/* The piece that is asked for, of a zigzag that may itself be one. An end that is left out is the zigzag's. */
static struct piece_span piece_within(struct piece_span asked, const struct stream *in)
{
	const struct piece_span *whole = &in->header.chapters.piece;
	const struct piece_span piece = {asked.given || whole->given, asked.start.text ? asked.start : whole->start,
					 asked.end.text ? asked.end : whole->end};
	if (is_outside(whole, &piece.start) || is_outside(whole, &piece.end))
		fail_at(in->head, "this is only the piece %s of a history, and --piece %s goes outside it",
			SHOWN_SPAN(whole), SHOWN_SPAN(&asked));
	return piece;
}

/* Version 2 is written as the steps come. The later stages work meanwhile, so a second thread would only cost memory.
 */
static void write_in_chapters(struct stream *in, struct chapters asked)
{
	struct step_writer writer = {.step_clock = asked.piece.given && (in->tag == 'i' || in->tag == 'd')};
	struct header header = {.kind = STREAM_CONE,
				.max_dim = in->header.max_dim,
				.chapters = asked.stream ? asked : in->header.chapters,
				.step_clock = writer.step_clock || in->header.step_clock};
	header.chapters.piece = piece_within(asked.piece, in);
	stream_write_head(&header, NULL);
	gate_open(&writer.gate, asked.piece.given ? header.chapters.piece : asked.piece, true);
	const struct zigzag_end end =
		zigzag_read_steps(in, (struct step_user){write_batch, &writer, .piece = asked.piece}, 1);
	if (end.stopped && writer.step_clock)
		write_time(&writer.gate, decimal_of((int64_t)end.steps + 1));
	const bool more = in->more;
	(end.stopped ? stream_abandon : stream_close)(in);
	if (writer.gate.side == IN_PIECE)
		put_until_line(&output, &end.until);
	gate_close(&writer.gate);
	put_more_line(&output, more);
	report_count("steps", end.steps);
	overview_describe(writer.now.set ? "times" : NULL, "%s", COUNTED(end.steps, "step", "steps"));
	free(writer.now.text.at);
}

/* Version 1 gives each cell's deletion with its insertion, and so waits for the end. */
static void write_whole(struct stream *in, unsigned threads)
{
	struct cone cone = {0};
	const bool timed = in->tag == 't';
	zigzag_read(in, &cone, threads);
	stream_close(in);
	for (Step step = 1; overview_wanted() && step <= cone.clock.steps; step++) {
		const struct decimal time = clock_time(&cone.clock, step);
		overview_add_time(&time, 1);
	}
	overview_describe(timed ? "times" : NULL, "%s", COUNTED(cone.clock.steps, "step", "steps"));
	cone_write(&cone, threads);
	cone_free(&cone);
}

int main(int argc, char **argv)
{
	struct chapters chapters = {0};
	unsigned threads = default_threads();
	const struct option options[] = {
		chapter_options(&chapters), overview_options(false), threads_option(&threads), {0}};
	const struct command command = {
		.name = "zz2cone",
		.operands = "[FILE]",
		.summary = "Check a zigzag, and write it as a cone stream.",
		.example = "zz2cone walk.zz | conereduce --pairs-only | zzbars",
		.most = 1,
		.options = options,
	};
	struct stream *in = stream_open(parse_command_line(&command, argc, argv).at[0], STREAM_ZIGZAG);

	if (chapters.stream || in->header.chapters.stream)
		write_in_chapters(in, chapters);
	else
		write_whole(in, threads);
	return stream_finish();
}
