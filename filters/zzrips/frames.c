#include "filters/zzrips/frames.h"

#include "common/base/threads.h"
#include "common/text/byte_reader.h"
#include "common/text/output.h"
#include "filters/zzrips/moves.h"

enum {
	BATCH_FRAMES = 64,
	BATCH_VALUES = 1 << 17, /* coordinates */
	BATCH_EDGES = 1 << 18,	/* as the frame before suggests */
	LARGE_FRAME = 1 << 15,	/* coordinates; from here on, the threads share one frame */
};

struct slot {
	struct frame frame;
	struct points own;	/* in a stream, the frame's points */
	struct decimal opening; /* and its time as its first row has it, with the text below */
	Text opening_text;
	size_t effort; /* of finding the frame's blockers */
};

struct batch {
	struct rips_options *options;
	struct mover mover;
	struct anchor anchor;
	size_t effort;			      /* the mean of the last batch */
	struct slot *slots[BATCH_FRAMES + 2]; /* the last frame written, `count` that wait, and the one being read */
	size_t count, values, written, total;
	bool reading, announced; /* a frame has begun; the time of the first that is not written has been announced */
};

static size_t frame_values(const struct frame *frame)
{
	return frame->count * frame->points->dims;
}

static void list_positions(const struct frame *frame, const double **positions)
{
	for (size_t i = 0; i < frame->count; i++)
		positions[i] = member_position(frame->points, &frame->members[i]);
}

static bool find_complex(const struct cloud *cloud, const struct batch *batch, unsigned threads, Edges *graph,
			 SimplexList *blockers, size_t *effort)
{
	return find_edges(cloud, &batch->options->rule, threads, graph) &&
	       find_blockers(cloud, graph, &batch->options->balls, &batch->anchor, threads, blockers, effort);
}

/* Where each frame has new points, the union of two also joins points across them. */
static void find_graphs(const struct batch *batch, size_t index, unsigned threads)
{
	const struct frame *old = &batch->slots[index - 1]->frame;
	struct frame *now = &batch->slots[index]->frame;
	const bool bridged = now->points->separate && batch->options->transition.join == JOIN_UNION && now->count;
	const size_t before = bridged ? old->count : 0, dims = now->points->dims;
	const double **positions = NEW(const double *, before + now->count);
	list_positions(now, positions + before);
	now->bridges.count = batch->slots[index]->effort = 0;
	now->too_large = !find_complex(&(struct cloud){dims, now->count, positions + before, now->box}, batch, threads,
				       &now->graph, &now->blockers, &batch->slots[index]->effort);
	if (before && !now->too_large) {
		list_positions(old, positions);
		now->too_large = !find_complex(&(struct cloud){dims, before + now->count, positions, now->box}, batch,
					       threads, &now->bridges, &now->bridge_blockers, &(size_t){0});
	}
	free(positions);
}

static void find_small_graphs(void *batch, size_t task, unsigned worker)
{
	(void)worker;
	find_graphs(batch, task + 1, 1);
}

static void announce(struct batch *batch, const struct slot *slot)
{
	if (batch->mover.pooled && !batch->announced)
		flag_announce(&batch->mover.flag, &slot->opening);
	batch->announced = true;
}

static void empty_slot(struct slot *slot)
{
	points_free(&slot->own);
	slot->own = (struct points){0};
	free(slot->frame.graph.at);
	free(slot->frame.bridges.at);
	free(slot->frame.blockers.at);
	free(slot->frame.bridge_blockers.at);
	slot->frame.blockers = slot->frame.bridge_blockers = (SimplexList){0};
	slot->frame.graph = slot->frame.bridges = (Edges){0};
}

static void review_anchor(struct batch *batch)
{
	const struct frame *frame = &batch->slots[1]->frame;
	const double **positions = NEW(const double *, frame->count);
	list_positions(frame, positions);
	anchor_review(&batch->anchor, &(struct cloud){frame->points->dims, frame->count, positions, frame->box},
		      &batch->options->balls, batch->count, batch->effort,
		      threads_for(batch->options->threads, batch->values));
	free(positions);
}

/* Only the last frame of a batch can be large. */
static void write_batch(struct batch *batch)
{
	struct slot **slots = batch->slots;
	const size_t count = batch->count;
	const unsigned threads = batch->options->threads;
	if (!count)
		return;
	if (batch->options->balls.largest)
		review_anchor(batch);
	const bool shared = count == 1 || frame_values(&slots[count]->frame) >= LARGE_FRAME;
	parallel_for(threads_for(threads, batch->values), count - shared, find_small_graphs, batch);
	if (shared)
		find_graphs(batch, count, threads_for(threads, frame_values(&slots[count]->frame)));
	batch->effort = 0;
	for (size_t i = 1; i <= count; i++) {
		batch->effort += slots[i]->effort;
		announce(batch, slots[i]);
		batch->announced = false;
		mover_move(&batch->mover, &slots[i - 1]->frame, &slots[i]->frame);
		empty_slot(slots[i - 1]);
	}
	batch->effort /= count;
	SWAP(struct slot *, slots[0], slots[count]);
	SWAP(struct slot *, slots[1], slots[count + 1]);
	batch->count = batch->values = 0;
	report_progress("frames", batch->written += count, batch->total);
}

static void add_frame(struct batch *batch, const struct points *points, size_t index)
{
	struct rips_options *options = batch->options;
	struct frame *frame = &batch->slots[++batch->count]->frame;
	const struct frame *last = &batch->slots[0]->frame;
	frame->points = points;
	frame->count = points->starts.at[index + 1] - points->starts.at[index];
	frame->members = frame->count ? points->members.at + points->starts.at[index] : NULL;
	frame->time = &points->frames.times.at[index];
	frame->box = box_of_frame(&options->box, points, index);
	note_large_radius(&options->box, points, index, options->rule.radius, options->transition.max_dim + 1,
			  options->balls.largest);
	if (points->one_cloud)
		options->transition.doubt = "the rows were read as one cloud, so if they are frames, give their times "
					    "with --columns, or their count with zzpoints --rows";
	batch->values += frame_values(frame);
	if (!batch->written || batch->count == BATCH_FRAMES || batch->values >= BATCH_VALUES ||
	    frame_values(frame) >= LARGE_FRAME ||
	    batch->count * (last->graph.count + last->bridges.count) >= BATCH_EDGES)
		write_batch(batch);
}

static void begin_frame(void *context, const struct decimal *time)
{
	struct batch *batch = context;
	struct slot *slot = batch->slots[batch->count + 1];
	slot->opening = decimal_copy(&slot->opening_text, time);
	batch->reading = true;
}

static void take_frame(void *context, struct points *frame)
{
	struct batch *batch = context;
	struct slot *slot = batch->slots[batch->count + 1];
	if (!batch->options->transition.midpoints &&
	    piece_side(&batch->options->flag.chapters.piece, &slot->opening) == AFTER_PIECE) {
		points_free(frame);
		return;
	}
	slot->own = *frame;
	batch->reading = false;
	add_frame(batch, &slot->own, 0);
}

/* Before waiting for input. The bytes are the same as if it had been there. */
static void write_all_known(void *context)
{
	struct batch *batch = context;
	write_batch(batch);
	if (batch->reading)
		announce(batch, batch->slots[1]);
	output_flush();
}

/* Before the refusal of a row, which is never read while a batch is written. */
static void write_before_failing(void *context)
{
	const struct batch *batch = context;
	if (batch->written)
		write_all_known(context);
}

int write_frames(struct operands files, struct rips_options *options)
{
	struct slot slots[BATCH_FRAMES + 2] = {0};
	struct batch batch = {.options = options};
	struct points points = {0};
	const bool stream = options->flag.chapters.stream;
	for (size_t i = 0; i < COUNT_OF(slots); i++)
		batch.slots[i] = &slots[i];
	if (!stream)
		points_read(&points, files, &options->input);
	mover_open(&batch.mover, &options->transition, options->flag, stream ? NULL : &points.names.strings);
	options->rule.max_edges = options->balls.max_cliques = flag_most_edges(&batch.mover.flag);
	if (stream) {
		bytes_before_waiting(write_all_known, &batch);
		report_before_failing(write_before_failing, &batch);
		points_stream(files, &options->input, &options->flag.chapters.piece,
			      &(struct frame_listener){begin_frame, take_frame, &batch});
		report_before_failing(NULL, NULL);
		bytes_before_waiting(NULL, NULL);
	}
	batch.total = points.frames.times.count;
	for (size_t i = 0; i < batch.total; i++)
		add_frame(&batch, &points, i);
	write_batch(&batch);
	if (batch.reading)
		announce(&batch, batch.slots[1]);
	for (size_t i = 0; i < COUNT_OF(slots); i++) {
		empty_slot(&slots[i]);
		free(slots[i].frame.vertices.at);
		free(slots[i].frame.ranks.at);
		free(slots[i].opening_text.at);
	}
	anchor_free(&batch.anchor);
	const int status = mover_finish(&batch.mover);
	points_free(&points);
	return status;
}
