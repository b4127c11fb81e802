#include "formats/streams/zigzag.h"

#include "common/text/output.h"
#include "formats/streams/zigzag_steps.h"

enum { LOOKAHEAD = 32, CACHED_NUMBERS = 1 << 16 };

struct cone_builder {
	struct cone *cone;
	Indices cells; /* for each number, the live cell that has it */
	Words deaths;  /* a cell and its OUT, which wait so that the cache misses overlap */
};

/* Returns the numbers of the next step. */
static const uint32_t *add_cell(struct cone_builder *builder, const struct name_pool *long_names, Step in,
				const uint64_t *step, const uint32_t *numbers)
{
	struct cone *cone = builder->cone;
	Text *labels = &cone->labels.text;
	const unsigned size = head_size(*step), face_count = size > 1 ? size : 0;
	text_commit(labels, emit_keys(text_room(labels, label_room(size)), long_names, step + 1, size));
	strings_end(&cone->labels);
	RESERVE(cone->faces, face_count);
	uint32_t *entries = cone->faces.at + cone->faces.count;
	for (unsigned j = 0; j < face_count; j++)
		entries[j] = 2 * builder->cells.at[numbers[1 + j]] + j % 2;
	cone->faces.count += face_count;
	if (numbers[0] == builder->cells.count)
		PUSH(builder->cells, NONE);
	builder->cells.at[numbers[0]] = cone_add_cell(cone, in, NEVER, (Dim)(size - 1), face_count);
	return numbers + 1 + face_count;
}

static void add_batch(void *context, const struct step_batch *batch)
{
	struct cone_builder *builder = context;
	struct cone *cone = builder->cone;
	const uint64_t *step = batch->steps.at;
	const uint32_t *numbers = batch->numbers.at, *far = numbers;
	const uint32_t *end = builder->cells.count > CACHED_NUMBERS ? numbers + batch->numbers.count : numbers;
	RESERVE(builder->cells, batch->count);
	for (size_t i = 0; i < batch->times.count; i++)
		clock_append(&cone->clock, (Step)(batch->before + batch->times.at[i].after + 1),
			     &batch->times.at[i].time);
	for (size_t i = 0; i < batch->count; i++, step += 1 + head_size(*step)) {
		const Step now = (Step)(batch->before + i + 1);
		for (; far != end && far - numbers < LOOKAHEAD; far++)
			PREFETCH(&builder->cells.at[*far]);
		if (*step & 1)
			numbers = add_cell(builder, batch->long_names, now, step, numbers);
		else
			PUSH(builder->deaths, pack(builder->cells.at[*numbers++], now));
	}
	for (size_t i = 0; i < builder->deaths.count; i++)
		cone->cells.at[high_half(builder->deaths.at[i])].out = low_half(builder->deaths.at[i]);
	builder->deaths.count = 0;
}

void zigzag_read(struct stream *stream, struct cone *cone, unsigned threads)
{
	struct cone_builder builder = {.cone = cone};
	const struct zigzag_end end = zigzag_read_steps(
		stream, (struct step_user){.use = add_batch, .context = &builder, .cells = &builder.cells}, threads);
	free(builder.cells.at);
	free(builder.deaths.at);
	clock_close(&cone->clock, (Step)end.steps);
	clock_extend(&cone->clock, &end.until);
	cone->max_dim = stream->header.max_dim;
}

void zigzag_start(struct zigzag_writer *writer, struct vertex_names names, int max_dim, struct chapters chapters)
{
	stream_write_head(&(struct header){.kind = STREAM_ZIGZAG, .max_dim = max_dim, .chapters = chapters}, NULL);
	if (chapters.stream)
		output_flush_before_waiting();
	*writer = (struct zigzag_writer){.names = names,
					 .written = chapters.piece.start,
					 .limit = chapters.stream ? LONG_STEP_LIMIT : STEP_LIMIT};
	gate_open(&writer->gate, chapters.piece, false);
}

void zigzag_set_time(struct zigzag_writer *writer, const struct decimal *time)
{
	if (!gate_reach(&writer->gate, time))
		return;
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
	if (writer->has_pending && !zigzag_is_over(writer))
		write_pending_time(writer);
	output_spill();
}

void zigzag_write_step(struct zigzag_writer *writer, char tag, const Vertex *vertices, size_t count)
{
	Text *text = writer->gate.text;
	if (zigzag_is_over(writer))
		return;
	if (writer->has_pending)
		write_pending_time(writer);
	writer->insertions += tag == 'i';
	if (++writer->steps > writer->limit)
		fail("the zigzag passes the limit of %u steps; --stream has none", STEP_LIMIT);
	char *cursor = text_room(text, 2 + count * (NAME_LIMIT + 1));
	*cursor++ = tag;
	for (size_t i = 0; i < count; i++) {
		*cursor++ = ' ';
		cursor = emit_padded(cursor, writer->names.pool ? pool_at(writer->names.pool, vertices[i])
								: strings_at(writer->names.fixed, vertices[i]));
	}
	*cursor++ = '\n';
	text_commit(text, cursor);
	if (output.count >= OUTPUT_BLOCK)
		report_progress("steps written", writer->steps, 0);
	gate_spill(&writer->gate);
}

int zigzag_finish(struct zigzag_writer *writer)
{
	const bool bars_go_on = 2 * writer->insertions > writer->steps; /* only they can tell how long the data last */
	if (writer->has_pending && bars_go_on && decimal_compare(&writer->pending, &writer->written) > 0)
		write_pending_time(writer);
	gate_close(&writer->gate);
	report_count("steps", writer->steps);
	free(writer->pending_text.at);
	free(writer->written_text.at);
	return stream_finish();
}
