#include "filters/zz2cone/streamed.h"

#include "common/text/output.h"
#include "common/topology/live_simplices.h"
#include "formats/streams/cone_steps.h"
#include "formats/streams/zigzag.h"

enum { BATCH_STEPS = 1024 };

/* Steps are looked up in batches, so that the cache misses of a large complex overlap. */
struct converter {
	struct stream *in;
	struct live_simplices live;
	struct name_pool long_names;
	Words queue;
	size_t count, lines[BATCH_STEPS];
	Text times;			  /* the `t` records of the batch */
	size_t times_before[BATCH_STEPS]; /* where those before each step end */
	Indices left;			  /* long names whose vertices have been deleted in the batch */
	Words absent;			  /* a bit for each long name: it is among those, and has not come back */
	LongStep steps;
	struct running_time time;
	bool idle; /* no step has come since time last moved on */
};

static void write_batch(struct converter *converter)
{
	const uint64_t *step = converter->queue.at;
	const uint32_t *found = converter->live.found.at;
	size_t times = 0;
	for (size_t i = 0; i < converter->count; i++, step += 1 + head_size(*step)) {
		const unsigned size = head_size(*step);
		if (converter->times_before[i] > times) {
			put_span(&output,
				 (struct span){converter->times.at + times, converter->times_before[i] - times});
			times = converter->times_before[i];
		}
		char *cursor = text_room(&output, label_room(*step) + (size_t)NUMBER_ROOM * (size + 3));
		if (*step & 1) {
			cursor = emit_step_label(emit_insertion(cursor, *found++, (Dim)(size - 1)),
						 &converter->long_names, step, NONE);
			for (unsigned j = 0; size > 1 && j < size; j++)
				cursor = emit_face(cursor, *found++, j & 1);
		} else {
			cursor = emit_deletion(cursor, *found++);
		}
		*cursor++ = '\n';
		text_commit(&output, cursor);
	}
	if (converter->times.count > times)
		put_span(&output, (struct span){converter->times.at + times, converter->times.count - times});
	output_spill();
}

static void watch_vertex(struct converter *converter, uint32_t name, bool inserts)
{
	while (converter->absent.count <= name / 64)
		PUSH(converter->absent, 0);
	converter->absent.at[name / 64] &= ~bit(name);
	if (!inserts) {
		converter->absent.at[name / 64] |= bit(name);
		PUSH(converter->left, name);
	}
}

static void forget_names(struct converter *converter)
{
	while (converter->left.count) {
		const uint32_t name = converter->left.at[--converter->left.count];
		if (converter->absent.at[name / 64] & bit(name))
			pool_remove(&converter->long_names, name);
		converter->absent.at[name / 64] &= ~bit(name);
	}
}

static void take_batch(void *context)
{
	struct converter *converter = context;
	report_before_failing(NULL, NULL);
	live_take(&converter->live, &converter->queue);
	if (converter->live.refused) {
		converter->count = converter->live.steps;
		converter->times.count = converter->times_before[converter->count];
	}
	write_batch(converter);
	if (converter->live.refused)
		live_refuse(&converter->live, &converter->long_names,
			    (struct place){converter->in->lines.place.file, converter->lines[converter->count]});
	forget_names(converter);
	converter->count = converter->queue.count = converter->times.count = 0;
	report_before_failing(take_batch, converter);
}

static void pass_on_all(void *converter)
{
	take_batch(converter);
	output_flush();
}

static void add_step(struct converter *converter)
{
	const struct stream *in = converter->in;
	if (in->tag != 'i' && in->tag != 'd')
		stream_refuse_record(in, "i, d or t");
	const uint64_t *step =
		step_encode(&converter->queue, &converter->long_names, in->tag == 'i', in->rest, in->lines.place);
	if (head_size(*step) == 1 && step[1] & LONG_NAME)
		watch_vertex(converter, low_half(step[1]), in->tag == 'i');
	converter->lines[converter->count] = in->lines.place.line;
	converter->times_before[converter->count++] = converter->times.count;
	converter->steps++;
	converter->idle = false;
}

static void add_time(struct converter *converter)
{
	converter->idle |= running_time_read(&converter->time, converter->in, converter->steps);
	put_time_record(&converter->times, COMING_STEPS, &converter->time.now);
}

int stream_cone(struct stream *in, struct chapters chapters)
{
	struct converter *converter = NEW(struct converter, 1);
	converter->in = in;
	live_open(&converter->live, false);
	stream_write_head(&(struct header){.kind = STREAM_CONE, .max_dim = in->header.max_dim, .chapters = chapters},
			  NULL);
	report_before_failing(take_batch, converter);
	bytes_before_waiting(pass_on_all, converter);
	for (; in->tag; stream_next(in)) {
		(in->tag == 't' ? add_time : add_step)(converter);
		if (converter->count == BATCH_STEPS || converter->times.count >= OUTPUT_BLOCK)
			take_batch(converter);
	}
	take_batch(converter);
	report_before_failing(NULL, NULL);
	output_flush_before_waiting();
	zigzag_check_count(in, converter->steps);
	stream_close(in);
	if (converter->idle && converter->steps)
		put_until_line(&output, &converter->time.now);
	report_count("steps", converter->steps);

	live_close(&converter->live);
	pool_free(&converter->long_names);
	free(converter->queue.at);
	free(converter->times.at);
	free(converter->left.at);
	free(converter->absent.at);
	free(converter->time.text.at);
	free(converter);
	return stream_finish();
}
