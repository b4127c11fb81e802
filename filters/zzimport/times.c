/* Orders the entries and exits of Dionysus's lists into steps.
 *
 * The events of one time go in rounds. Each round inserts all that it can, faces first, and then
 * deletes only what is to come back at this time, with its cofaces. The other deletions come last. */
#include "common/frames/overview.h"
#include "filters/zzimport/imports.h"
#include "filters/zzimport/list_file.h"
#include "formats/streams/zigzag.h"

struct state {
	uint32_t faces;	  /* where its faces start in the schedule's list */
	uint32_t left;	  /* its events at this time that are still to come */
	uint32_t cofaces; /* alive */
	uint32_t waiting; /* events of its cofaces at this time that are still to come */
	bool alive, leaving;
};

struct schedule {
	struct lists lists;
	struct state *states;
	Indices faces;	 /* NONE for one that has no list */
	Indices pending; /* the simplices with events left, by dimension */
	struct zigzag_writer writer;
	const struct decimal *time;
};

static uint32_t face_range(const struct schedule *schedule, SimplexId id, uint32_t *first)
{
	*first = schedule->states[id].faces;
	return schedule->states[id + 1].faces;
}

#define FOR_FACES_OF(entry, schedule, id) \
	for (uint32_t entry, entry##_end = face_range(schedule, id, &(entry)); (entry) < entry##_end; (entry)++)

static void find_faces(struct schedule *schedule)
{
	const struct simplex_table *table = &schedule->lists.table;
	const size_t count = schedule->lists.lines.count;
	struct simplex simplex, face;
	schedule->states = NEW(struct state, count + 1);
	for (SimplexId id = 0; id < count; id++) {
		simplex_table_get(table, id, &simplex);
		for (size_t i = 0; simplex.size > 1 && i < simplex.size; i++) {
			simplex_face(&simplex, i, &face);
			PUSH(schedule->faces, simplex_table_find(table, &face));
		}
		schedule->states[id + 1].faces = narrow_index(schedule->faces.count, "faces");
	}
}

static _Noreturn void refuse(const struct schedule *schedule, SimplexId id, uint32_t entry, const char *problem)
{
	const struct simplex_table *table = &schedule->lists.table;
	struct simplex simplex, face;
	simplex_table_get(table, id, &simplex);
	simplex_face(&simplex, entry - schedule->states[id].faces, &face);
	fail_at((struct place){schedule->lists.file, schedule->lists.lines.at[id]},
		"%s is in the complex at time %s, but its face %s %s", simplex_table_label(table, &simplex),
		SHOWN(decimal_text(schedule->time)), simplex_table_label(table, &face), problem);
}

static void take_step(struct schedule *schedule, SimplexId id)
{
	struct state *state = &schedule->states[id];
	struct simplex simplex;
	state->alive = !state->alive;
	state->left--;
	FOR_FACES_OF (entry, schedule, id) {
		struct state *face = &schedule->states[schedule->faces.at[entry]];
		face->cofaces = state->alive ? face->cofaces + 1 : face->cofaces - 1;
		face->waiting--;
	}
	simplex_table_get(&schedule->lists.table, id, &simplex);
	zigzag_write_step(&schedule->writer, state->alive ? 'i' : 'd', simplex.vertices, simplex.size);
}

/* The face that keeps a simplex out, or NONE. One that enters to stay needs faces that will stay. */
static uint32_t find_obstacle(const struct schedule *schedule, SimplexId id)
{
	FOR_FACES_OF (entry, schedule, id) {
		const struct state *face = &schedule->states[schedule->faces.at[entry]];
		if (!face->alive || (schedule->states[id].left == 1 && face->left))
			return entry;
	}
	return NONE;
}

static bool insert_all(struct schedule *schedule)
{
	bool moved = false;
	for (size_t i = 0; i < schedule->pending.count; i++) {
		const SimplexId id = schedule->pending.at[i];
		if (!schedule->states[id].alive && schedule->states[id].left && find_obstacle(schedule, id) == NONE) {
			take_step(schedule, id);
			moved = true;
		}
	}
	return moved;
}

/* A simplex leaves for good only once its cofaces have no more need of it. */
static bool delete_returning(struct schedule *schedule)
{
	struct state *states = schedule->states;
	bool moved = false;
	for (size_t i = 0; i < schedule->pending.count; i++) {
		const SimplexId id = schedule->pending.at[i];
		states[id].leaving = states[id].left > 1;
		FOR_FACES_OF (entry, schedule, id)
			states[id].leaving |= states[schedule->faces.at[entry]].leaving;
		states[id].leaving &= states[id].alive && states[id].left;
	}
	for (size_t i = schedule->pending.count; i--;) {
		struct state *state = &states[schedule->pending.at[i]];
		if (state->leaving && !state->cofaces && (state->left > 1 || !state->waiting)) {
			take_step(schedule, schedule->pending.at[i]);
			moved = true;
		}
		state->leaving = false;
	}
	return moved;
}

static _Noreturn void refuse_deletion(const struct schedule *schedule, SimplexId face)
{
	for (SimplexId id = 0;; id++)
		FOR_FACES_OF (entry, schedule, id)
			if (schedule->states[id].alive && schedule->faces.at[entry] == face)
				refuse(schedule, id, entry, "leaves then");
}

static void run_rounds(struct schedule *schedule)
{
	Indices *pending = &schedule->pending;
	struct state *states = schedule->states;
	for (bool moved = true; moved;) {
		moved = insert_all(schedule);
		moved |= delete_returning(schedule);
		size_t kept = 0;
		for (size_t i = 0; i < pending->count; i++)
			if (states[pending->at[i]].left)
				pending->at[kept++] = pending->at[i];
		pending->count = kept;
	}
	for (size_t i = 0; i < pending->count; i++)
		if (!states[pending->at[i]].alive) {
			const uint32_t entry = find_obstacle(schedule, pending->at[i]);
			refuse(schedule, pending->at[i], entry,
			       states[schedule->faces.at[entry]].alive ? "leaves then" : "is not");
		}
	while (pending->count) {
		const SimplexId id = pending->at[--pending->count];
		if (states[id].cofaces)
			refuse_deletion(schedule, id);
		take_step(schedule, id);
	}
}

static void add_event(struct schedule *schedule, SimplexId id)
{
	if (!schedule->states[id].left++)
		PUSH(schedule->pending, id);
	FOR_FACES_OF (entry, schedule, id) {
		if (schedule->faces.at[entry] == NONE)
			refuse(schedule, id, entry, "has no list");
		schedule->states[schedule->faces.at[entry]].waiting++;
	}
}

static uint64_t by_time_and_size(const void *item)
{
	const struct list_event *event = item;
	return pack(event->time, event->size);
}

/* Of the events before a piece, keeps the entry of each simplex that is there at its start, all at one time. */
static void merge_early_events(struct schedule *schedule, const struct piece_span *piece)
{
	struct lists *lists = &schedule->lists;
	uint32_t early = 0;
	size_t kept = 0;
	while (early < lists->timeline.times.count &&
	       piece_side(piece, &lists->timeline.times.at[early]) == BEFORE_PIECE)
		early++;
	if (early <= 1)
		return;
	for (size_t i = 0; i < lists->events.count; i++)
		schedule->states[lists->events.at[i].simplex].left ^= lists->events.at[i].time < early;
	for (size_t i = 0; i < lists->events.count; i++) {
		struct list_event event = lists->events.at[i];
		uint32_t *enters = &schedule->states[event.simplex].left;
		if (event.time < early && !*enters)
			continue;
		*enters &= event.time >= early;
		event.time = MAX(event.time, early - 1);
		lists->events.at[kept++] = event;
	}
	lists->events.count = kept;
}

int import_times(const char *path, const struct import_options *options)
{
	struct schedule schedule = {0};
	struct lists *lists = &schedule.lists;
	lists_read(lists, path);
	find_faces(&schedule);
	uint32_t *ranks = timeline_sort(&lists->timeline);
	struct list_event *events = lists->events.at;
	for (size_t i = 0; i < lists->events.count; i++)
		events[i].time = ranks[events[i].time];
	free(ranks);
	for (size_t i = 0; overview_wanted() && i < lists->events.count; i++)
		overview_add_time(&lists->timeline.times.at[events[i].time], 1);
	overview_describe("times", "%s of %s", COUNTED(lists->events.count, "step", "steps"),
			  COUNTED(lists->lines.count, "simplex", "simplices"));
	merge_early_events(&schedule, &options->chapters.piece);
	SORT(lists->events, by_time_and_size);

	zigzag_start(&schedule.writer, (struct vertex_names){.pool = &lists->table.vertices},
		     options->transition.max_dim, options->chapters);
	for (size_t time = 0, i = 0; time < lists->timeline.times.count; time++) {
		schedule.time = &lists->timeline.times.at[time];
		zigzag_set_time(&schedule.writer, schedule.time);
		if (zigzag_is_over(&schedule.writer))
			break;
		for (; i < lists->events.count && events[i].time == time; i++)
			add_event(&schedule, events[i].simplex);
		run_rounds(&schedule);
	}
	lists_free(lists);
	free(schedule.states);
	free(schedule.faces.at);
	free(schedule.pending.at);
	return zigzag_finish(&schedule.writer);
}
