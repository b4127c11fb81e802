#include "common/topology/step_queue.h"

#include "common/base/threads.h"
#include "common/topology/live_simplices.h"

enum { QUEUE_WORDS = 250000, CELLS_A_TASK = 1 << 16 };

struct step_queue {
	struct live_simplices live; /* the second thread's, with `taken` */
	Words taken;
	char apart[64]; /* keeps the two threads' cache lines apart */
	struct background background;
	struct cone *cone;
	const char *file;
	unsigned threads;
	Words filling;
	struct name_pool long_names;
	Step steps;
	ARRAY(struct jump {
		Step step;
		size_t line;
	}) jumps; /* each step that is not on the line after the step before */
	size_t line;
};

/* ---- refusals ---- */

static struct place place_of(const struct step_queue *queue, Step step)
{
	size_t i = queue->jumps.count - 1;
	while (queue->jumps.at[i].step > step)
		i--;
	return (struct place){queue->file, queue->jumps.at[i].line + (step - queue->jumps.at[i].step)};
}

struct face_check {
	const struct cone *cone;
	uint64_t *earliest; /* for each task, the step that first deletes a face too soon, and the coface */
};

static void check_faces_task(void *context, size_t task, unsigned worker)
{
	const struct face_check *check = context;
	const struct cone *cone = check->cone;
	uint64_t earliest = UINT64_MAX;
	(void)worker;
	for (size_t cell = task * CELLS_A_TASK; cell < MIN((task + 1) * CELLS_A_TASK, cone->cells.count); cell++)
		FOR_FACES (entry, cone, cell) {
			const Step out = cone->cells.at[cone_face(cone, entry)].out;
			cone_prefetch_face(cone, entry);
			if (out < cone->cells.at[cell].out)
				earliest = MIN(earliest, pack(out, (Cell)cell));
		}
	check->earliest[task] = earliest;
}

/* One pass at the end is much faster than counting each simplex's cofaces. */
static void check_faces_outlive(const struct step_queue *queue)
{
	const struct cone *cone = &queue->live.cone;
	const size_t tasks = cone->cells.count / CELLS_A_TASK + 1;
	struct face_check check = {cone, NEW(uint64_t, tasks)};
	uint64_t earliest = UINT64_MAX;
	parallel_for(queue->threads, tasks, check_faces_task, &check);
	for (size_t i = 0; i < tasks; i++)
		earliest = MIN(earliest, check.earliest[i]);
	free(check.earliest);
	if (earliest == UINT64_MAX)
		return;
	FOR_FACES (entry, cone, low_half(earliest))
		if (cone->cells.at[cone_face(cone, entry)].out == high_half(earliest))
			fail_at(place_of(queue, high_half(earliest)),
				"cannot delete %s: it is a face of %s, which is still in the complex",
				SHOWN(cone_label(queue->cone, cone_face(cone, entry))),
				SHOWN(cone_label(queue->cone, low_half(earliest))));
}

/* ---- the queue ---- */

static void take_queue(void *context)
{
	struct step_queue *queue = context;
	live_take(&queue->live, &queue->taken);
}

static void await_queue(struct step_queue *queue)
{
	background_wait(&queue->background);
	if (queue->live.refused) {
		report_before_failing(NULL, NULL);
		check_faces_outlive(queue);
		live_refuse(&queue->live, &queue->long_names, place_of(queue, queue->live.steps + 1));
	}
}

static void hand_over(struct step_queue *queue, unsigned threads)
{
	await_queue(queue);
	SWAP(Words, queue->filling, queue->taken);
	queue->filling.count = 0;
	background_start(&queue->background, threads, take_queue, queue);
}

static void check_all(void *context)
{
	struct step_queue *queue = context;
	report_before_failing(NULL, NULL);
	hand_over(queue, 1);
	await_queue(queue);
	check_faces_outlive(queue);
}

struct step_queue *step_queue_open(struct cone *cone, const char *file, unsigned threads)
{
	struct step_queue *queue = NEW(struct step_queue, 1);
	*queue = (struct step_queue){.cone = cone, .file = file, .threads = threads, .line = SIZE_MAX - 1};
	live_open(&queue->live, true);
	report_before_failing(check_all, queue);
	return queue;
}

void step_queue_close(struct step_queue *queue)
{
	check_all(queue);
	background_close(&queue->background);
	queue->live.cone.clock = queue->cone->clock;
	queue->live.cone.labels = queue->cone->labels;
	*queue->cone = queue->live.cone;
	live_close(&queue->live);
	pool_free(&queue->long_names);
	free(queue->filling.at);
	free(queue->taken.at);
	free(queue->jumps.at);
	free(queue);
}

void step_queue_add(struct step_queue *queue, bool inserts, struct span vertices, size_t line)
{
	const uint64_t *step =
		step_encode(&queue->filling, &queue->long_names, inserts, vertices, (struct place){queue->file, line});
	if (inserts) {
		Text *labels = &queue->cone->labels.text;
		text_commit(labels,
			    emit_step_label(text_room(labels, label_room(*step)), &queue->long_names, step, NONE));
		strings_end(&queue->cone->labels);
	}
	queue->steps++;
	if (line != queue->line + 1)
		APPEND(queue->jumps, (struct jump){queue->steps, line});
	queue->line = line;

	if (queue->filling.count >= QUEUE_WORDS)
		hand_over(queue, queue->threads);
}
