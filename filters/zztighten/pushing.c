#include "filters/zztighten/pushing.h"

#include "common/base/sort.h"
#include "filters/zztighten/levels.h"

/* A cell's coefficient in the cycle, through the bar's life. */
struct track {
	Cell cell;
	Levels levels;
};

/* A face of what is being tried, and how far its track has been read. */
struct reader {
	const struct level *level, *last;
	Coef sign;
};

struct pusher {
	const struct coface_index *index;
	struct prism *prism;
	ARRAY(struct track) tracks; /* those past `tracks_used` only keep their memory for the next bar */
	size_t tracks_used;
	uint32_t *track_numbers; /* for each cell, counted from 1; 0 if it has no track */
	Indices queue;		 /* the cofaces to try; empty between calls */
	bool *queued;		 /* for each cell: it is in the queue, and has not been tried since */
	Cell hub;		 /* a vertex of the chain with more edges than all the others, or NONE */
	Indices spokes;		 /* its edges to those others, rising */
	ARRAY(struct reader) readers;
	Levels move; /* the multiple of the coface's boundary to add */
	Levels spare;
};

struct pusher *pusher_new(const struct coface_index *index)
{
	struct pusher *pusher = NEW(struct pusher, 1);
	const size_t count = index->cone->cells.count;
	*pusher = (struct pusher){.index = index, .track_numbers = NEW(uint32_t, count), .queued = NEW(bool, count)};
	return pusher;
}

void pusher_free(struct pusher *pusher)
{
	for (size_t i = 0; i < pusher->tracks.count; i++)
		free(pusher->tracks.at[i].levels.at);
	free(pusher->track_numbers);
	free(pusher->queued);
	free(pusher->tracks.at);
	free(pusher->queue.at);
	free(pusher->spokes.at);
	free(pusher->readers.at);
	free(pusher->move.at);
	free(pusher->spare.at);
	free(pusher);
}

static Levels *track_of(struct pusher *pusher, Cell cell)
{
	if (!pusher->track_numbers[cell]) {
		if (pusher->tracks_used == pusher->tracks.count)
			APPEND(pusher->tracks, (struct track){0});
		struct track *track = &pusher->tracks.at[pusher->tracks_used++];
		track->cell = cell;
		levels_clear(&track->levels);
		pusher->track_numbers[cell] = (uint32_t)pusher->tracks_used;
	}
	return &pusher->tracks.at[pusher->track_numbers[cell] - 1].levels;
}

static void queue_coface(struct pusher *pusher, Cell coface, Step from, Step to)
{
	const struct cell *cell = &pusher->index->cone->cells.at[coface];
	if (cell->in < to && cell->out > from && !pusher->queued[coface]) {
		pusher->queued[coface] = true;
		PUSH(pusher->queue, coface);
	}
}

/* The next coface of a cell, from `*place` on, that is alive at some step from `from` up to `to`, or NONE. */
static Cell next_coface(const struct coface_index *index, Cell cell, uint32_t *place, Step from, Step to)
{
	*place = coface_outliving(index, *place, index->starts[cell + 1], from);
	return *place < index->starts[cell + 1] && index->cone->cells.at[index->cofaces[*place]].in < to
		       ? index->cofaces[(*place)++]
		       : NONE;
}

/* Queues the cofaces of a cell that are alive at some step from `from` up to `to`. */
static void queue_cofaces(struct pusher *pusher, Cell cell, Step from, Step to)
{
	if (cell == pusher->hub) {
		for (size_t i = 0; i < pusher->spokes.count; i++)
			queue_coface(pusher, pusher->spokes.at[i], from, to);
		return;
	}
	uint32_t place = pusher->index->starts[cell];
	for (Cell coface = NONE; (coface = next_coface(pusher->index, cell, &place, from, to)) != NONE;)
		queue_coface(pusher, coface, from, to);
}

/* A chain of vertices can be pushed only across an edge between two of them. So the useful edges of the one with the
 * most are found from their other ends. */
static void find_spokes(struct pusher *pusher)
{
	const struct coface_index *index = pusher->index;
	const struct bar *bar = &pusher->prism->bar;
	uint32_t most = 0, all = 0;
	Cell hub = NONE;
	pusher->hub = NONE;
	pusher->spokes.count = 0;
	for (size_t i = 0; !bar->dim && index->graphical && i < pusher->tracks_used; i++) {
		const Cell vertex = pusher->tracks.at[i].cell;
		const uint32_t degree = index->starts[vertex + 1] - index->starts[vertex];
		all += degree;
		hub = degree > most ? vertex : hub;
		most = MAX(most, degree);
	}
	if (most <= all - most)
		return;
	pusher->hub = hub;
	for (size_t i = 0; i < pusher->tracks_used; i++) {
		const Cell vertex = pusher->tracks.at[i].cell;
		uint32_t place = index->starts[vertex];
		for (Cell edge = NONE;
		     vertex != hub && (edge = next_coface(index, vertex, &place, bar->birth, bar->death)) != NONE;)
			FOR_FACES (entry, index->cone, edge)
				if (cone_face(index->cone, entry) == hub)
					PUSH(pusher->spokes, edge);
	}
	sort_numbers(pusher->spokes.at, pusher->spokes.count);
}

static void load_tracks(struct pusher *pusher)
{
	struct prism *prism = pusher->prism;
	const Field field = pusher->index->field;
	Pieces *changes = &prism->scratch;
	changes->count = 0;
	for (size_t i = 0; i < prism->horizontal.count; i++) {
		const struct piece *piece = &prism->horizontal.at[i];
		APPEND(*changes, *piece);
		APPEND(*changes, (struct piece){finite_step(pusher->index->cone, piece->to), 0, piece->cell,
						field_negate(field, piece->coef)});
	}
	SORT(*changes, piece_by_cell_and_step);
	pieces_merge(changes, field);
	for (size_t i = 0; i < changes->count; i++) {
		Levels *levels = track_of(pusher, changes->at[i].cell);
		levels_set(levels, changes->at[i].from,
			   field_add(field, levels_last(levels).coef, changes->at[i].coef));
	}
	find_spokes(pusher);
	for (size_t i = 0; i < pusher->tracks_used; i++) {
		const struct track *track = &pusher->tracks.at[i];
		queue_cofaces(pusher, track->cell, track->levels.at[1].from, levels_last(&track->levels).from);
	}
}

static void store_tracks(struct pusher *pusher)
{
	Pieces *pieces = &pusher->prism->horizontal;
	pieces->count = 0;
	for (size_t i = 0; i < pusher->tracks_used; i++) {
		const struct track *track = &pusher->tracks.at[i];
		const struct level *levels = track->levels.at;
		for (size_t j = 0; j < track->levels.count; j++)
			if (levels[j].coef)
				APPEND(*pieces, (struct piece){levels[j].from,
							       cone_shown_step(pusher->index->cone, levels[j + 1].from),
							       track->cell, levels[j].coef});
		pusher->track_numbers[track->cell] = 0;
	}
	pusher->tracks_used = 0;
}

/* The multiple of the coface's boundary that shortens the cycle at the readers' step, or 0. It must
 * cancel more faces than it brings in. */
static Coef best_multiple(const struct pusher *pusher, size_t face_count)
{
	const Field field = pusher->index->field;
	const struct reader *readers = pusher->readers.at;
	size_t absent = face_count, most = 0;
	Coef best = 0;
	for (size_t i = 0; i < pusher->readers.count; i++) {
		const Coef aligned = field_multiply(field, readers[i].level->coef, readers[i].sign);
		size_t cancelled = 0;
		for (size_t j = i; aligned && j < pusher->readers.count; j++)
			cancelled += field_multiply(field, readers[j].level->coef, readers[j].sign) == aligned;
		absent -= aligned != 0;
		if (cancelled > most) {
			most = cancelled;
			best = field_negate(field, aligned);
		}
	}
	return most > absent ? best : 0;
}

/* 1 if adding the boundary as it stands shortens the cycle at the readers' step, and otherwise 0. */
static Coef helps_as_it_is(const struct pusher *pusher, size_t face_count)
{
	size_t absent = face_count, cancelled = 0;
	for (size_t i = 0; i < pusher->readers.count; i++) {
		const struct reader *reader = &pusher->readers.at[i];
		absent -= reader->level->coef != 0;
		cancelled += !field_add(pusher->index->field, reader->level->coef, reader->sign);
	}
	return cancelled > absent;
}

static void add_reader(struct pusher *pusher, Cell face, Coef sign)
{
	if (pusher->track_numbers[face]) {
		const Levels *levels = track_of(pusher, face);
		APPEND(pusher->readers, (struct reader){levels->at, &levels->at[levels->count - 1], sign});
	}
}

/* Plans a move for all the steps from `from` up to `to` at once. False if it helps at none. */
static bool plan_move(struct pusher *pusher, Step from, Step to, size_t face_count,
		      Coef (*choose)(const struct pusher *, size_t))
{
	const Step end = finite_step(pusher->index->cone, MIN(to, pusher->prism->bar.death));
	if (2 * pusher->readers.count <= face_count || MAX(from, pusher->prism->bar.birth) >= end)
		return false;
	levels_clear(&pusher->move);
	for (Step step = MAX(from, pusher->prism->bar.birth), next = 0; step < end; step = next) {
		next = end;
		for (size_t i = 0; i < pusher->readers.count; i++) {
			struct reader *reader = &pusher->readers.at[i];
			while (reader->level < reader->last && reader->level[1].from <= step)
				reader->level++;
			if (reader->level < reader->last)
				next = MIN(next, reader->level[1].from);
		}
		levels_set(&pusher->move, step, choose(pusher, face_count));
	}
	levels_set(&pusher->move, end, 0);
	return !levels_are_zero(&pusher->move);
}

static void move_face(struct pusher *pusher, Cell face, Coef sign)
{
	const Levels *move = &pusher->move;
	levels_add(track_of(pusher, face), move, sign, pusher->index->field, &pusher->spare);
	queue_cofaces(pusher, face, move->at[1].from, levels_last(move).from);
}

/* The coface lies at each step where the move's multiple changes. */
static void move_coface(struct pusher *pusher, Cell coface, Coef coef)
{
	const Field field = pusher->index->field;
	const struct level *move = pusher->move.at;
	for (size_t i = 1; i < pusher->move.count && move[i].from <= pusher->index->cone->clock.steps; i++) {
		const Coef change = field_add(field, move[i].coef, field_negate(field, move[i - 1].coef));
		APPEND(pusher->prism->vertical,
		       (struct piece){move[i].from, move[i].from, coface, field_multiply(field, coef, change)});
	}
}

static void push_across(struct pusher *pusher, Cell coface)
{
	const struct cone *cone = pusher->index->cone;
	const struct cell *cell = &cone->cells.at[coface];
	pusher->readers.count = 0;
	FOR_FACES (entry, cone, coface)
		add_reader(pusher, cone_face(cone, entry), cone_face_coef(cone, entry, pusher->index->field));
	if (!plan_move(pusher, cell->in, cell->out, cell[1].faces - cell->faces, best_multiple))
		return;
	move_coface(pusher, coface, 1);
	FOR_FACES (entry, cone, coface)
		move_face(pusher, cone_face(cone, entry), cone_face_coef(cone, entry, pusher->index->field));
}

/* Each push shortens the cycle at some step and lengthens it at none, so the queue runs out. */
static void push_queued(struct pusher *pusher)
{
	for (size_t next = 0; next < pusher->queue.count; next++) {
		push_across(pusher, pusher->queue.at[next]);
		pusher->queued[pusher->queue.at[next]] = false;
	}
	pusher->queue.count = 0;
}

void pusher_load(struct pusher *pusher, struct prism *prism)
{
	INVARIANT(!pusher->tracks_used && !pusher->queue.count);
	pusher->prism = prism;
	load_tracks(pusher);
	push_queued(pusher);
}

Step pusher_slice(const struct pusher *pusher, Step step, Chain *cycle, size_t *work)
{
	Step next = NEVER;
	cycle->count = 0;
	for (size_t i = 0; i < pusher->tracks_used; i++) {
		const struct track *track = &pusher->tracks.at[i];
		size_t level = track->levels.count - 1;
		for (; track->levels.at[level].from > step; level--)
			next = MIN(next, track->levels.at[level].from);
		if (track->levels.at[level].coef)
			PUSH(*cycle, (struct term){track->cell, track->levels.at[level].coef});
		*work += track->levels.count - level;
	}
	return next;
}

void pusher_try(struct pusher *pusher, const Chain *cofaces, const Chain *boundary)
{
	Step from = 0, to = NEVER;
	for (size_t i = 0; i < cofaces->count; i++) {
		from = MAX(from, pusher->index->cone->cells.at[cofaces->at[i].index].in);
		to = MIN(to, pusher->index->cone->cells.at[cofaces->at[i].index].out);
	}
	pusher->readers.count = 0;
	for (size_t i = 0; i < boundary->count; i++)
		add_reader(pusher, boundary->at[i].index, boundary->at[i].coef);
	if (!plan_move(pusher, from, to, boundary->count, helps_as_it_is))
		return;
	for (size_t i = 0; i < cofaces->count; i++)
		move_coface(pusher, cofaces->at[i].index, cofaces->at[i].coef);
	for (size_t i = 0; i < boundary->count; i++)
		move_face(pusher, boundary->at[i].index, boundary->at[i].coef);
	push_queued(pusher);
}

void pusher_store(struct pusher *pusher)
{
	store_tracks(pusher);
	tidy_vertical(pusher->prism, pusher->index->field);
}
