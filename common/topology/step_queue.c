#include "common/topology/step_queue.h"

#include "common/base/threads.h"
#include "common/text/label.h"
#include "common/topology/live_simplices.h"

#define LONG_NAME (UINT64_C(8) << 56)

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
	struct names long_names;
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

/* The label of a queued step's simplex without vertex `skipped`, which may be past its last. */
static ALWAYS_INLINE void put_label(Text *text, const struct step_queue *queue, const uint64_t *step, unsigned skipped)
{
	const unsigned size = head_size(*step);
	char *cursor = text_room(text, (size_t)size * (NAME_LIMIT + 1));
	for (unsigned i = 0; i < size; i++) {
		const VertexKey key = step[1 + i];
		if (i == skipped)
			continue;
		if (key & LONG_NAME) {
			cursor = emit_padded(cursor, names_at(&queue->long_names, low_half(key)));
		} else {
			store_word(cursor, reverse_bytes(key << 8));
			cursor += key >> 56;
		}
		*cursor++ = ',';
	}
	text_commit(text, cursor - 1);
}

static _Noreturn void refuse_step(const struct step_queue *queue)
{
	const struct live_simplices *live = &queue->live;
	const struct place place = place_of(queue, live->steps + 1);
	Text label = {0}, face = {0};
	check_faces_outlive(queue);
	put_label(&label, queue, live->refused, NONE);
	if (!(*live->refused & 1))
		fail_at(place, "cannot delete %s: it is not in the complex", SHOWN(text_span(&label)));
	if (live->missing == NONE)
		fail_at(place, "cannot insert %s: it is already in the complex", SHOWN(text_span(&label)));
	put_label(&face, queue, live->refused, live->missing);
	fail_at(place, "cannot insert %s: its face %s is not in the complex", SHOWN(text_span(&label)),
		SHOWN(text_span(&face)));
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
		refuse_step(queue);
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
	live_open(&queue->live);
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
	names_free(&queue->long_names);
	free(queue->filling.at);
	free(queue->taken.at);
	free(queue->jumps.at);
	free(queue);
}

/* ---- a step's vertices ---- */

/* A short key is the name's length, and then its bytes. */
static VertexKey key_of(struct step_queue *queue, struct span name, struct place place)
{
	if (name.length < 8)
		return (uint64_t)name.length << 56 |
		       reverse_bytes(load_word(name.at) & (bit(8 * name.length) - 1)) >> 8;
	vertex_check_length(name, place);
	return LONG_NAME | names_add(&queue->long_names, name);
}

static bool comes_before(const struct step_queue *queue, VertexKey a, VertexKey b)
{
	if (a & b & LONG_NAME)
		return vertex_compare(names_at(&queue->long_names, low_half(a)),
				      names_at(&queue->long_names, low_half(b))) < 0;
	return a < b;
}

void step_queue_add(struct step_queue *queue, bool inserts, struct span vertices, size_t line)
{
	const struct place place = {queue->file, line};
	if (!vertices.length)
		fail_at(place, "the step names no vertex");
	RESERVE(queue->filling, DIM_LIMIT + 2);
	uint64_t *step = queue->filling.at + queue->filling.count, *keys = step + 1;
	uint64_t hash = 0;
	unsigned size = 0;
	for (; vertices.length; size++) {
		const struct span name = take_field(&vertices);
		const VertexKey key = key_of(queue, name, place);
		unsigned i = size;
		if (size > DIM_LIMIT)
			fail_at(place, "the simplex passes the limit of dimension %d", DIM_LIMIT);
		for (; i && comes_before(queue, key, keys[i - 1]); i--)
			keys[i] = keys[i - 1];
		if (i && keys[i - 1] == key)
			fail_at(place, "the vertex %s is repeated in the simplex", SHOWN(name));
		keys[i] = key;
		hash += vertex_hash(key);
	}
	*step = step_head(low_half(hash), size, inserts);
	if (inserts) {
		put_label(&queue->cone->labels.text, queue, step, NONE);
		strings_end(&queue->cone->labels);
	}
	queue->steps++;
	if (line != queue->line + 1)
		APPEND(queue->jumps, (struct jump){queue->steps, line});
	queue->line = line;
	queue->filling.count += 1 + size;
	if (queue->filling.count >= QUEUE_WORDS)
		hand_over(queue, queue->threads);
}
