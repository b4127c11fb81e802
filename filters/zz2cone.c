/* zz2cone: checks a zigzag, and writes each cell's life and boundary. */
#include "common/command/options.h"
#include "common/text/output.h"
#include "formats/streams/cone_records.h"
#include "formats/streams/cone_steps.h"
#include "formats/streams/zigzag.h"
#include "formats/streams/zigzag_steps.h"

/* Returns the numbers of the next step. */
static const uint32_t *write_step(const struct name_pool *long_names, const uint64_t *step, const uint32_t *numbers)
{
	const unsigned size = head_size(*step);
	char *cursor = text_room(&output, label_room(*step) + (size_t)NUMBER_ROOM * (size + 3));
	if (*step & 1) {
		cursor = emit_step_label(emit_insertion(cursor, *numbers++, (Dim)(size - 1)), long_names, step, NONE);
		for (unsigned j = 0; size > 1 && j < size; j++)
			cursor = emit_face(cursor, *numbers++, j & 1);
	} else {
		cursor = emit_deletion(cursor, *numbers++);
	}
	*cursor++ = '\n';
	text_commit(&output, cursor);
	return numbers;
}

static void write_batch(void *context, const struct step_batch *batch)
{
	const uint64_t *step = batch->steps.at;
	const uint32_t *numbers = batch->numbers.at;
	(void)context;
	for (size_t i = 0, time = 0; time <= batch->times.count; time++) {
		const size_t end = time < batch->times.count ? batch->times.at[time].after : batch->count;
		for (; i < end; i++, step += 1 + head_size(*step)) {
			numbers = write_step(batch->long_names, step, numbers);
			output_spill();
		}
		if (time < batch->times.count)
			put_time_record(&output, COMING_STEPS, &batch->times.at[time].time);
	}
	output_spill();
}

/* Version 2 is written as the steps come. The later stages work meanwhile, so a second thread would only cost memory.
 */
static void write_in_chapters(struct stream *in, struct chapters chapters)
{
	stream_write_head(&(struct header){.kind = STREAM_CONE, .max_dim = in->header.max_dim, .chapters = chapters},
			  NULL);
	const struct zigzag_end end = zigzag_read_steps(in, (struct step_user){.use = write_batch}, 1);
	stream_close(in);
	put_until_line(&output, &end.until);
	report_count("steps", end.steps);
}

/* Version 1 gives each cell's deletion with its insertion, and so waits for the end. */
static void write_whole(struct stream *in, unsigned threads)
{
	struct cone cone = {0};
	zigzag_read(in, &cone, threads);
	stream_close(in);
	cone_write(&cone, threads);
	cone_free(&cone);
}

int main(int argc, char **argv)
{
	struct chapters chapters = {0};
	unsigned threads = default_threads();
	const struct option options[] = {chapter_options(&chapters), threads_option(&threads), {0}};
	const struct command command = {
		.name = "zz2cone",
		.operands = "[FILE]",
		.summary = "Check a zigzag, and write it as a cone stream.",
		.example = "zz2cone walk.zz | conereduce | zzbars",
		.most = 1,
		.options = options,
	};
	struct stream *in = stream_open(parse_command_line(&command, argc, argv).at[0], STREAM_ZIGZAG);

	if (chapters.stream || in->header.chapters.stream)
		write_in_chapters(in, chapters.stream ? chapters : in->header.chapters);
	else
		write_whole(in, threads);
	return stream_finish();
}
