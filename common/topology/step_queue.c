#include "common/topology/step_queue.h"

#include "common/base/threads.h"
#include "common/text/label.h"
#include "common/topology/live_simplices.h"

#define LONG_NAME (UINT64_C(8) << 56)

enum { QUEUE_WORDS = 250000, CELLS_A_TASK = 1 << 16 };

struct simplices {
	struct live live; /* the second thread's, with `taken` */
	Words taken;
	char apart[64]; /* keeps the two threads' cache lines apart */
	struct background background;
	struct cone *cone;
	const char *file;
	unsigned threads;
	Words queue;
	struct names long_names;
	Step steps;
	ARRAY(struct jump {
		Step step;
		size_t line;
	}) jumps; /* each step that is not on the line after the step before */
	size_t line;
};

/* ---- refusals ---- */

static struct place place_of(const struct simplices *alive, Step step)
{
	size_t i = alive->jumps.count - 1;
	while (alive->jumps.at[i].step > step)
		i--;
	return (struct place){alive->file, alive->jumps.at[i].line + (step - alive->jumps.at[i].step)};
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
static void check_faces_outlive(const struct simplices *alive)
{
	const struct cone *cone = &alive->live.cone;
	const size_t tasks = cone->cells.count / CELLS_A_TASK + 1;
	struct face_check check = {cone, NEW(uint64_t, tasks)};
	uint64_t earliest = UINT64_MAX;
	parallel_for(alive->threads, tasks, check_faces_task, &check);
	for (size_t i = 0; i < tasks; i++)
		earliest = MIN(earliest, check.earliest[i]);
	free(check.earliest);
	if (earliest == UINT64_MAX)
		return;
	FOR_FACES (entry, cone, low_half(earliest))
		if (cone->cells.at[cone_face(cone, entry)].out == high_half(earliest))
			fail_at(place_of(alive, high_half(earliest)),
				"cannot delete %.*s: it is a face of %.*s, which is still in the complex",
				SHOWN(cone_label(alive->cone, cone_face(cone, entry))),
				SHOWN(cone_label(alive->cone, low_half(earliest))));
}

/* The label of a queued step's simplex without vertex `skipped`, which may be past its last. */
static ALWAYS_INLINE void put_label(Text *text, const struct simplices *alive, const uint64_t *step, unsigned skipped)
{
	const unsigned size = head_size(*step);
	char *cursor = text_room(text, (size_t)size * (NAME_LIMIT + 1));
	for (unsigned i = 0; i < size; i++) {
		const VertexKey key = step[1 + i];
		if (i == skipped)
			continue;
		if (key & LONG_NAME) {
			cursor = emit_padded(cursor, names_at(&alive->long_names, low_half(key)));
		} else {
			store_word(cursor, reverse_bytes(key << 8));
			cursor += key >> 56;
		}
		*cursor++ = ',';
	}
	text_commit(text, cursor - 1);
}

static _Noreturn void refuse_step(const struct simplices *alive)
{
	const struct live *live = &alive->live;
	const struct place place = place_of(alive, live->steps + 1);
	Text label = {0}, face = {0};
	check_faces_outlive(alive);
	put_label(&label, alive, live->refused, NONE);
	if (!(*live->refused & 1))
		fail_at(place, "cannot delete %.*s: it is not in the complex", SHOWN(text_span(&label)));
	if (live->missing == NONE)
		fail_at(place, "cannot insert %.*s: it is already in the complex", SHOWN(text_span(&label)));
	put_label(&face, alive, live->refused, live->missing);
	fail_at(place, "cannot insert %.*s: its face %.*s is not in the complex", SHOWN(text_span(&label)),
		SHOWN(text_span(&face)));
}

/* ---- the queue ---- */

static void take_queue(void *context)
{
	struct simplices *alive = context;
	live_take(&alive->live, &alive->taken);
}

static void await_queue(struct simplices *alive)
{
	background_wait(&alive->background);
	if (alive->live.refused) {
		report_before_failing(NULL, NULL);
		refuse_step(alive);
	}
}

static void hand_over(struct simplices *alive, unsigned threads)
{
	await_queue(alive);
	SWAP(Words, alive->queue, alive->taken);
	alive->queue.count = 0;
	background_start(&alive->background, threads, take_queue, alive);
}

static void check_all(void *context)
{
	struct simplices *alive = context;
	report_before_failing(NULL, NULL);
	hand_over(alive, 1);
	await_queue(alive);
	check_faces_outlive(alive);
}

struct simplices *simplices_open(struct cone *cone, const char *file, unsigned threads)
{
	struct simplices *alive = NEW(struct simplices, 1);
	*alive = (struct simplices){.cone = cone, .file = file, .threads = threads, .line = SIZE_MAX - 1};
	live_open(&alive->live);
	report_before_failing(check_all, alive);
	return alive;
}

void simplices_close(struct simplices *alive)
{
	check_all(alive);
	background_close(&alive->background);
	alive->live.cone.clock = alive->cone->clock;
	alive->live.cone.labels = alive->cone->labels;
	*alive->cone = alive->live.cone;
	live_close(&alive->live);
	names_free(&alive->long_names);
	free(alive->queue.at);
	free(alive->taken.at);
	free(alive->jumps.at);
	free(alive);
}

/* ---- a step's vertices ---- */

/* A short key is the name's length, and then its bytes. */
static VertexKey key_of(struct simplices *alive, struct span name, struct place place)
{
	if (name.length < 8)
		return (uint64_t)name.length << 56 |
		       reverse_bytes(load_word(name.at) & (bit(8 * name.length) - 1)) >> 8;
	vertex_check_length(name, place);
	return LONG_NAME | names_add(&alive->long_names, name);
}

static bool comes_before(const struct simplices *alive, VertexKey a, VertexKey b)
{
	if (a & b & LONG_NAME)
		return vertex_compare(names_at(&alive->long_names, low_half(a)),
				      names_at(&alive->long_names, low_half(b))) < 0;
	return a < b;
}

void simplices_step(struct simplices *alive, bool inserts, struct span vertices, size_t line)
{
	const struct place place = {alive->file, line};
	if (!vertices.length)
		fail_at(place, "the step names no vertex");
	RESERVE(alive->queue, DIM_LIMIT + 2);
	uint64_t *step = alive->queue.at + alive->queue.count, *keys = step + 1;
	uint64_t hash = 0;
	unsigned size = 0;
	for (; vertices.length; size++) {
		const struct span name = take_field(&vertices);
		const VertexKey key = key_of(alive, name, place);
		unsigned i = size;
		if (size > DIM_LIMIT)
			fail_at(place, "the simplex passes the limit of dimension %d", DIM_LIMIT);
		for (; i && comes_before(alive, key, keys[i - 1]); i--)
			keys[i] = keys[i - 1];
		if (i && keys[i - 1] == key)
			fail_at(place, "the vertex %.*s is repeated in the simplex", SHOWN(name));
		keys[i] = key;
		hash += vertex_hash(key);
	}
	*step = step_head(low_half(hash), size, inserts);
	if (inserts) {
		put_label(&alive->cone->labels.text, alive, step, NONE);
		strings_end(&alive->cone->labels);
	}
	alive->steps++;
	if (line != alive->line + 1)
		PUSH(alive->jumps, (struct jump){alive->steps, line});
	alive->line = line;
	alive->queue.count += 1 + size;
	if (alive->queue.count >= QUEUE_WORDS)
		hand_over(alive, alive->threads);
}
