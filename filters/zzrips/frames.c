#include "filters/zzrips/frames.h"

#include "common/base/threads.h"
#include "common/text/byte_reader.h"
#include "common/text/output.h"
#include "filters/zzrips/moves.h"

enum {
	BATCH_FRAMES = 32,
	BATCH_VALUES = 1 << 16, /* coordinates */
	BATCH_EDGES = 1 << 17,	/* as the frame before suggests */
	LARGE_FRAME = 1 << 15,	/* coordinates; from here on, the threads share one frame */
	SLOTS = 2 * BATCH_FRAMES + 2,
};

struct slot {
	struct frame frame;
	struct points own;	/* in a stream, the frame's points */
	struct decimal opening; /* and its time as its first row has it, with the text below */
	Text opening_text;
};

/* Frames whose graphs are found together. */
struct batch {
	const struct rips_options *options;
	struct frame *frames[BATCH_FRAMES + 1]; /* the one before them, and then `count` */
	size_t count, values;
};

/* The slots are a ring, in which frame k has the place k + 1. */
struct queue {
	struct rips_options *options;
	struct mover mover;
	struct slot slots[SLOTS];
	size_t written, total;
	struct batch searched, waiting; /* the frames after those that are written, in this order */
	struct background background;	/* finds the graphs of the former */
	bool reading, announced; /* a frame has begun; the time of the first that is not written has been announced */
};

/* 0 is the last frame that was written. */
static struct slot *slot_at(struct queue *queue, size_t ahead)
{
	return &queue->slots[(queue->written + ahead) % SLOTS];
}

static struct slot *next_slot(struct queue *queue)
{
	return slot_at(queue, queue->searched.count + queue->waiting.count + 1);
}

static size_t frame_values(const struct frame *frame)
{
	return frame->count * frame->points->dims;
}

static void list_positions(const struct frame *frame, const double **positions)
{
	for (size_t i = 0; i < frame->count; i++)
		positions[i] = member_position(frame->points, &frame->members[i]);
}

/* For known_stars, or NULL if no point has stayed. */
static bool *find_stayed(const struct frame *old, const struct frame *now)
{
	const size_t dims = now->points->dims, count = MIN(old->stars.count, now->count);
	bool *stayed = NULL;
	if (!count || old->too_large || !box_equal(old->box, now->box))
		return NULL;
	for (size_t i = 0; i < count; i++) {
		const double *from = member_position(old->points, &old->members[i]),
			     *to = member_position(now->points, &now->members[i]);
		size_t axis = 0;
		while (axis < dims && from[axis] == to[axis])
			axis++;
		if (axis == dims) {
			stayed = stayed ? stayed : NEW(bool, now->count);
			stayed[i] = true;
		}
	}
	return stayed;
}

static bool find_complex(const struct cloud *cloud, const struct rips_options *options, struct known_stars known,
			 unsigned threads, Edges *graph, struct stars *stars)
{
	return find_edges(cloud, &options->rule, threads, graph) &&
	       (!options->flag.listed || stars_find(stars, cloud, graph, &options->balls, known, threads));
}

/* Where each frame has new points, the union of two also joins points across them. */
static void find_graphs(const struct batch *batch, size_t index, unsigned threads)
{
	const struct frame *old = batch->frames[index - 1];
	struct frame *now = batch->frames[index];
	const bool bridged = now->points->separate && batch->options->transition.join == JOIN_UNION && now->count;
	const size_t before = bridged ? old->count : 0, dims = now->points->dims;
	const double **positions = NEW(const double *, before + now->count);
	bool *stayed = find_stayed(batch->frames[0], now);
	list_positions(now, positions + before);
	now->too_large = !find_complex(&(struct cloud){dims, now->count, positions + before, now->box}, batch->options,
				       (struct known_stars){&batch->frames[0]->stars, stayed}, threads, &now->graph,
				       &now->stars);
	if (before && !now->too_large) {
		list_positions(old, positions);
		now->too_large =
			!find_complex(&(struct cloud){dims, before + now->count, positions, now->box}, batch->options,
				      (struct known_stars){0}, threads, &now->bridges, &now->bridged_stars);
	}
	free(stayed);
	free(positions);
}

static void find_small_graphs(void *batch, size_t task, unsigned worker)
{
	(void)worker;
	find_graphs(batch, task + 1, 1);
}

/* Only the last frame can be large. */
static void search_batch(void *context)
{
	struct batch *batch = context;
	const unsigned threads = batch->options->threads;
	const size_t values = frame_values(batch->frames[batch->count]);
	const bool shared = batch->count == 1 || values >= LARGE_FRAME;
	parallel_for(threads_for(threads, batch->values), batch->count - shared, find_small_graphs, batch);
	if (shared)
		find_graphs(batch, batch->count, threads_for(threads, values));
}

static void announce(struct queue *queue)
{
	if (queue->mover.pooled && !queue->announced)
		flag_announce(&queue->mover.flag, &slot_at(queue, 1)->opening);
	queue->announced = true;
}

static void empty_slot(struct slot *slot)
{
	struct frame *frame = &slot->frame;
	points_free(&slot->own);
	slot->own = (struct points){0};
	free(frame->graph.at);
	free(frame->bridges.at);
	free(frame->vertices.at);
	free(frame->ranks.at);
	stars_clear(&frame->stars);
	stars_clear(&frame->bridged_stars);
	*frame = (struct frame){0};
}

static void write_moves(struct queue *queue, size_t count)
{
	for (; count; count--, queue->written++) {
		announce(queue);
		queue->announced = false;
		mover_move(&queue->mover, &slot_at(queue, 0)->frame, &slot_at(queue, 1)->frame);
		empty_slot(slot_at(queue, 0));
	}
	report_progress("frames", queue->written, queue->total);
}

/* Starts the search of the frames that wait, and meanwhile writes those before them. */
static void advance(struct queue *queue, unsigned threads)
{
	const size_t ready = queue->searched.count;
	background_wait(&queue->background);
	queue->searched = queue->waiting;
	queue->waiting.count = queue->waiting.values = 0;
	for (size_t i = 0; i <= queue->searched.count; i++)
		queue->searched.frames[i] = &slot_at(queue, ready + i)->frame;
	if (queue->searched.count)
		background_start(&queue->background, threads, search_batch, &queue->searched);
	write_moves(queue, ready);
}

static void write_all(struct queue *queue)
{
	advance(queue, 1);
	advance(queue, 1);
}

static void add_frame(struct queue *queue, const struct points *points, size_t index)
{
	struct rips_options *options = queue->options;
	struct batch *batch = &queue->waiting;
	struct frame *frame = &next_slot(queue)->frame;
	const struct frame *last = &slot_at(queue, 0)->frame;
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
	batch->count++;
	batch->values += frame_values(frame);
	if (!queue->written || frame_values(frame) >= LARGE_FRAME)
		write_all(queue);
	else if (batch->count == BATCH_FRAMES || batch->values >= BATCH_VALUES ||
		 batch->count * (last->graph.count + last->bridges.count) >= BATCH_EDGES)
		advance(queue, options->threads);
}

static void begin_frame(void *context, const struct decimal *time)
{
	struct queue *queue = context;
	struct slot *slot = next_slot(queue);
	slot->opening = decimal_copy(&slot->opening_text, time);
	queue->reading = true;
}

static void take_frame(void *context, struct points *frame)
{
	struct queue *queue = context;
	struct slot *slot = next_slot(queue);
	if (!queue->options->transition.midpoints &&
	    piece_side(&queue->options->flag.chapters.piece, &slot->opening) == AFTER_PIECE) {
		points_free(frame);
		return;
	}
	slot->own = *frame;
	queue->reading = false;
	add_frame(queue, &slot->own, 0);
}

/* Before waiting for input. The bytes are the same as if it had been there. */
static void write_all_known(void *context)
{
	struct queue *queue = context;
	write_all(queue);
	if (queue->reading)
		announce(queue);
	output_flush();
}

/* Before the refusal of a row, which is never read while a batch is written. */
static void write_before_failing(void *context)
{
	const struct queue *queue = context;
	if (queue->written)
		write_all_known(context);
}

int write_frames(struct operands files, struct rips_options *options)
{
	struct queue queue = {.options = options, .waiting.options = options};
	struct points points = {0};
	const bool stream = options->flag.chapters.stream;

	if (!stream)
		points_read(&points, files, &options->input);
	mover_open(&queue.mover, &options->transition, options->flag, stream ? NULL : &points.names.strings);
	options->rule.max_edges = options->balls.max_cliques = flag_most_edges(&queue.mover.flag);
	if (stream) {
		bytes_before_waiting(write_all_known, &queue);
		report_before_failing(write_before_failing, &queue);
		points_stream(files, &options->input, &options->flag.chapters.piece,
			      &(struct frame_listener){begin_frame, take_frame, &queue});
		report_before_failing(NULL, NULL);
		bytes_before_waiting(NULL, NULL);
	}
	queue.total = points.frames.times.count;
	for (size_t i = 0; i < queue.total; i++)
		add_frame(&queue, &points, i);
	write_all(&queue);
	background_close(&queue.background);
	if (queue.reading)
		announce(&queue);
	for (struct slot *slot = queue.slots; slot < queue.slots + SLOTS; slot++) {
		empty_slot(slot);
		free(slot->opening_text.at);
	}
	const int status = mover_finish(&queue.mover);
	points_free(&points);
	return status;
}
