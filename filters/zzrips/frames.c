#include "filters/zzrips/frames.h"

#include "common/base/threads.h"
#include "common/text/byte_reader.h"
#include "common/text/output.h"
#include "filters/zzrips/moves.h"

enum {
	BATCH_FRAMES = 64,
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

/* Frames that follow each other. */
struct batch {
	size_t before, count;
};

struct queue {
	struct rips_options *options;
	struct slot slots[SLOTS]; /* a ring */
	struct batch waiting;	  /* for their graphs */
	size_t values, total;	  /* the former of those that wait */
	bool reading;		  /* a frame has begun */

	/* These and the output are the background's while it is at work. */
	struct background background;
	struct batch moving;
	struct mover mover;
	bool announced; /* the time of the first frame that is not written */
};

/* 0 is the frame before the batch. */
static struct slot *slot_in(struct queue *queue, struct batch batch, size_t index)
{
	return &queue->slots[(batch.before + index) % SLOTS];
}

static struct slot *next_slot(struct queue *queue)
{
	return slot_in(queue, queue->waiting, queue->waiting.count + 1);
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
static void find_graphs(struct queue *queue, size_t index, unsigned threads)
{
	const struct frame *known = &slot_in(queue, queue->waiting, 0)->frame,
			   *old = &slot_in(queue, queue->waiting, index - 1)->frame;
	struct frame *now = &slot_in(queue, queue->waiting, index)->frame;
	const bool bridged = now->points->separate && queue->options->transition.join == JOIN_UNION && now->count;
	const size_t before = bridged ? old->count : 0, dims = now->points->dims;
	const double **positions = NEW(const double *, before + now->count);
	bool *stayed = find_stayed(known, now);
	list_positions(now, positions + before);
	now->too_large = !find_complex(&(struct cloud){dims, now->count, positions + before, now->box}, queue->options,
				       (struct known_stars){&known->stars, stayed}, threads, &now->graph, &now->stars);
	if (before && !now->too_large) {
		list_positions(old, positions);
		now->too_large =
			!find_complex(&(struct cloud){dims, before + now->count, positions, now->box}, queue->options,
				      (struct known_stars){0}, threads, &now->bridges, &now->bridged_stars);
	}
	free(stayed);
	free(positions);
}

static void find_small_graphs(void *queue, size_t task, unsigned worker)
{
	(void)worker;
	find_graphs(queue, task + 1, 1);
}

/* Only the last frame can be large. */
static void search_waiting(struct queue *queue)
{
	const unsigned threads = queue->options->threads;
	const size_t count = queue->waiting.count, values = frame_values(&slot_in(queue, queue->waiting, count)->frame);
	const bool shared = count == 1 || values >= LARGE_FRAME;
	parallel_for(threads_for(threads, queue->values), count - shared, find_small_graphs, queue);
	if (shared)
		find_graphs(queue, count, threads_for(threads, values));
}

static void announce(struct queue *queue, const struct slot *slot)
{
	if (queue->mover.pooled && !queue->announced)
		flag_announce(&queue->mover.flag, &slot->opening);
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

static void write_moves(void *context)
{
	struct queue *queue = context;
	for (size_t i = 1; i <= queue->moving.count; i++) {
		struct slot *old = slot_in(queue, queue->moving, i - 1), *now = slot_in(queue, queue->moving, i);
		if (now->frame.points->one_cloud)
			queue->mover.flag.transition->doubt =
				"the rows were read as one cloud, so if they are frames, give their times "
				"with --columns, or their count with zzpoints --rows";
		announce(queue, now);
		queue->announced = false;
		mover_move(&queue->mover, &old->frame, &now->frame);
	}
	report_progress("frames", queue->moving.before + queue->moving.count, queue->total);
}

/* Only the main thread flushes the output as it fails. */
static void attempt_moves(void *queue)
{
	report_attempt(write_moves, queue);
}

/* The slots are emptied by the thread that filled them, since the two would wait for each other in malloc. */
static void await_moves(struct queue *queue)
{
	background_wait(&queue->background);
	report_set_shared(false);
	report_held_failure();
	for (; queue->moving.count; queue->moving.count--)
		empty_slot(slot_in(queue, queue->moving, queue->moving.count - 1));
}

/* With more than one thread, it returns before they are written. */
static void write_waiting(struct queue *queue, unsigned threads)
{
	if (queue->waiting.count)
		search_waiting(queue);
	await_moves(queue);
	queue->moving = queue->waiting;
	queue->waiting = (struct batch){queue->moving.before + queue->moving.count, 0};
	queue->values = 0;
	background_start(&queue->background, threads, attempt_moves, queue);
	if (threads > 1)
		report_set_shared(true);
	else
		await_moves(queue);
}

static void add_frame(struct queue *queue, const struct points *points, size_t index)
{
	struct rips_options *options = queue->options;
	struct batch *batch = &queue->waiting;
	struct frame *frame = &next_slot(queue)->frame;
	const struct frame *last = &slot_in(queue, *batch, 0)->frame;
	frame->points = points;
	frame->count = points->starts.at[index + 1] - points->starts.at[index];
	frame->members = frame->count ? points->members.at + points->starts.at[index] : NULL;
	frame->time = &points->frames.times.at[index];
	frame->box = box_of_frame(&options->box, points, index);
	note_large_radius(&options->box, points, index, options->rule.radius, options->transition.max_dim + 1,
			  options->balls.largest);
	batch->count++;
	queue->values += frame_values(frame);
	if (!batch->before || frame_values(frame) >= LARGE_FRAME)
		write_waiting(queue, 1);
	else if (batch->count == BATCH_FRAMES || queue->values >= BATCH_VALUES ||
		 batch->count * (last->graph.count + last->bridges.count) >= BATCH_EDGES)
		write_waiting(queue, options->threads);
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
	write_waiting(queue, 1);
	if (queue->reading)
		announce(queue, next_slot(queue));
	output_flush();
}

/* Before the refusal of a row. */
static void write_before_failing(void *context)
{
	const struct queue *queue = context;
	if (queue->waiting.before)
		write_all_known(context);
}

int write_frames(struct operands files, struct rips_options *options)
{
	struct queue queue = {.options = options};
	struct points points = {0};
	const bool stream = !options->holds_frames;
	if (!stream)
		points_read(&points, files, &options->input);
	queue.total = points.frames.times.count;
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
	for (size_t i = 0; i < points.frames.times.count; i++)
		add_frame(&queue, &points, i);
	write_waiting(&queue, 1);
	background_close(&queue.background);
	if (queue.reading)
		announce(&queue, next_slot(&queue));
	for (struct slot *slot = queue.slots; slot < queue.slots + SLOTS; slot++) {
		empty_slot(slot);
		free(slot->opening_text.at);
	}
	const int status = mover_finish(&queue.mover);
	points_free(&points);
	return status;
}
