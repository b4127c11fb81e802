#include "formats/streams/zigzag_steps.h"

#include "common/base/invariant.h"
#include "common/base/threads.h"
#include "common/text/output.h"
#include "common/topology/live_simplices.h"
#include "formats/streams/time_records.h"

enum {
	OWN_BATCH = 1 << 11,   /* words; it stays in the cache */
	SHARED_BATCH = 250000, /* with a second thread, which is then seldom woken */
	TIME_WORDS = 8,
	CACHE_LINE = 64
};

struct queue {
	struct step_batch batch;
	Words lines; /* of each step */
	struct arena time_texts;
	Indices left; /* long names whose vertices it deletes */
	size_t taken; /* the steps before the first that is refused */
	char apart[CACHE_LINE];
};

struct reader {
	struct live_simplices live; /* the second thread's, with `looking`, while it is busy */
	struct queue *looking;
	char apart[CACHE_LINE];
	struct queue queues[2], *filling;
	struct background background;
	struct stream *stream;
	struct step_user user;
	struct name_pool long_names;
	Words last_uses; /* for each long name, the last step that has it, times 2, plus 1 if that deletes its vertex */
	LongStep steps;
	struct running_time time;
	bool idle; /* no step has come since time last moved on */
};

/* ---- batches ---- */

static void look_up(void *context)
{
	struct reader *reader = context;
	struct queue *queue = reader->looking;
	queue->taken = live_take(&reader->live, &queue->batch.steps, &queue->batch.numbers);
}

/* A long name's number is given back once no live simplex and no waiting step has it. */
static void forget_names(struct reader *reader, struct queue *queue)
{
	while (queue->left.count) {
		const uint32_t name = queue->left.at[--queue->left.count];
		uint64_t *last_use = &reader->last_uses.at[name];
		if (*last_use & 1 && *last_use / 2 <= queue->batch.before + queue->batch.count) {
			pool_remove(&reader->long_names, name);
			*last_use = 0;
		}
	}
}

/* Gives the user a batch that has been looked up, as far as it is right, and empties it. */
static void pass_on(struct reader *reader, struct queue *queue)
{
	struct step_batch *batch = &queue->batch;
	const bool refused = queue->taken < batch->count;
	batch->count = queue->taken;
	while (batch->times.count && batch->times.at[batch->times.count - 1].after > batch->count)
		batch->times.count--;
	reader->user.use(reader->user.context, batch);
	if (refused) {
		report_before_failing(NULL, NULL);
		live_refuse(&reader->live, &reader->long_names, reader->user.cells,
			    (struct place){reader->stream->lines.place.file, queue->lines.at[queue->taken]});
	}
	forget_names(reader, queue);
	batch->count = batch->steps.count = batch->times.count = queue->lines.count = queue->taken = 0;
	arena_clear(&queue->time_texts);
}

/* With one thread, no step is left waiting. */
static void hand_over(struct reader *reader, unsigned threads)
{
	background_wait(&reader->background);
	SWAP(struct queue *, reader->filling, reader->looking);
	if (!reader->live.refused)
		background_start(&reader->background, threads, look_up, reader);
	pass_on(reader, reader->filling);
	if (threads == 1) {
		pass_on(reader, reader->looking);
		SWAP(struct queue *, reader->filling, reader->looking); /* this one is in the cache */
	}
	reader->filling->batch.before = reader->steps;
}

static void pass_on_all(void *reader)
{
	hand_over(reader, 1);
}

static void flush_all(void *reader)
{
	pass_on_all(reader);
	output_flush();
}

/* ---- records ---- */

static void note_long_names(struct reader *reader, const uint64_t *step)
{
	const bool deletes_vertex = head_size(*step) == 1 && !(*step & 1);
	for (unsigned i = head_size(*step); i && step[i] & LONG_NAME; i--) { /* long names sort last */
		const uint32_t name = low_half(step[i]);
		while (reader->last_uses.count <= name)
			PUSH(reader->last_uses, 0);
		reader->last_uses.at[name] = 2 * reader->steps + deletes_vertex;
		if (deletes_vertex)
			PUSH(reader->filling->left, name);
	}
}

static void read_step(struct reader *reader)
{
	const struct stream *stream = reader->stream;
	struct queue *queue = reader->filling;
	if (stream->tag != 'i' && stream->tag != 'd')
		stream_refuse_record(stream, "i, d or t");
	if (reader->steps == STEP_LIMIT && reader->user.cells)
		STREAM_FAIL(stream, "the zigzag passes the limit of %u steps; --stream has none", STEP_LIMIT);
	RESERVE(queue->batch.steps, STEP_WORDS);
	uint64_t *step = queue->batch.steps.at + queue->batch.steps.count;
	step_encode(step, &reader->long_names, stream->tag == 'i', stream->rest, &stream->lines.place);
	queue->batch.steps.count += 1 + head_size(*step);
	PUSH(queue->lines, stream->lines.place.line);
	queue->batch.count++;
	reader->steps++;
	reader->idle = false;
	if (!USUALLY(step[head_size(*step)] < LONG_NAME))
		note_long_names(reader, step);
	INVARIANT(queue->batch.before + queue->batch.count == reader->steps);
}

static void read_time(struct reader *reader)
{
	struct queue *queue = reader->filling;
	reader->idle |= running_time_read(&reader->time, reader->stream, reader->steps);
	APPEND(queue->batch.times,
	       (struct batch_time){queue->batch.count, decimal_keep(&queue->time_texts, reader->time.now)});
}

/* Takes the current record. Returns false if it comes after the piece. */
static bool read_record(struct reader *reader)
{
	const struct piece_span *piece = &reader->user.piece;
	if (reader->stream->tag == 't') {
		read_time(reader);
		return piece_side(piece, &reader->time.now) != AFTER_PIECE;
	}
	if (!reader->time.timed && piece->end.text &&
	    piece_side(piece, &(struct decimal){.units = (int64_t)reader->steps + 1}) == AFTER_PIECE)
		return false;
	read_step(reader);
	return true;
}

static void free_reader(struct reader *reader)
{
	background_close(&reader->background);
	for (struct queue *queue = reader->queues; queue < reader->queues + 2; queue++) {
		free(queue->batch.steps.at);
		free(queue->batch.numbers.at);
		free(queue->batch.times.at);
		free(queue->lines.at);
		arena_free(&queue->time_texts);
		free(queue->left.at);
	}
	live_close(&reader->live);
	pool_free(&reader->long_names);
	free(reader->last_uses.at);
	free(reader->time.text.at);
	free(reader);
}

struct zigzag_end zigzag_read_steps(struct stream *stream, struct step_user user, unsigned threads)
{
	struct reader *reader = NEW(struct reader, 1);
	*reader = (struct reader){
		.looking = &reader->queues[0], .filling = &reader->queues[1], .stream = stream, .user = user};
	reader->looking->batch.long_names = reader->filling->batch.long_names = &reader->long_names;
	live_open(&reader->live);
	report_before_failing(pass_on_all, reader);
	if (!user.cells)
		bytes_before_waiting(flush_all, reader);
	for (; stream->tag && read_record(reader); stream_next(stream)) {
		const struct step_batch *batch = &reader->filling->batch;
		if (batch->steps.count + TIME_WORDS * batch->times.count >= (threads > 1 ? SHARED_BATCH : OWN_BATCH))
			hand_over(reader, threads);
	}
	report_before_failing(NULL, NULL);
	pass_on_all(reader);
	if (!user.cells)
		output_flush_before_waiting();
	if (!stream->tag && stream->promised != NEVER && stream->promised != reader->steps)
		STREAM_FAIL(stream, "the count line promises %u steps, but there are %llu", stream->promised,
			    (unsigned long long)reader->steps);
	const struct decimal until = reader->idle && reader->steps ? reader->time.now : (struct decimal){0};
	const struct zigzag_end end = {reader->steps, decimal_keep(&option_arena, until), stream->tag};
	free_reader(reader);
	return end;
}
