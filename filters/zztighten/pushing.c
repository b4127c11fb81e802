#include "filters/zztighten/pushing.h"

#include "filters/zztighten/levels.h"

enum { MOST_ROUNDS = 8 };

/* A cell's coefficient in the cycle, through the bar's life. */
struct track {
	Cell cell;
	Levels levels;
};

/* A face of what is being tried, and how far its track has been read. */
struct reader {
	const Levels *track;
	const struct level *level;
	Coef sign;
};

struct pusher {
	const struct coface_index *index;
	struct prism *prism;
	const struct scope *scope;
	ARRAY(struct track) tracks; /* those past `tracks_used` only keep their memory for the next bar */
	size_t tracks_used;
	uint32_t *track_numbers; /* for each cell, counted from 1; 0 if it has no track */
	Indices queue;		 /* the cofaces to try; empty between calls */
	bool *queued;		 /* for each cell: it is in the queue, and has not been tried since */
	bool spokes_missed;	 /* a hub has moved, and its spokes were too many to queue */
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

/* Queues the cofaces of a cell that are alive at some step from `from` up to `to`. False if it left out spokes. */
static bool queue_cofaces(struct pusher *pusher, Cell cell, Step from, Step to, uint32_t most_spokes)
{
	struct coface_walk walk = walk_start(pusher->index, cell, from, to, most_spokes);
	for (size_t left = pusher->scope->cofaces; left && walk_next(pusher->index, &walk); left--)
		if (!pusher->queued[walk.coface]) {
			pusher->queued[walk.coface] = true;
			PUSH(pusher->queue, walk.coface);
		}
	return walk.spokes_left || walk.place == walk.end;
}

/* A chain of vertices can be pushed only across an edge between two of them. So the useful edges of the hub with the
 * most, spokes or not, are found from their other ends. */
static Cell find_busiest(const struct pusher *pusher)
{
	uint32_t most = HUB_COFACES;
	Cell busiest = NONE;
	for (size_t i = 0; !pusher->prism->bar.dim && pusher->index->graphical && i < pusher->tracks_used; i++) {
		const Cell vertex = pusher->tracks.at[i].cell;
		busiest = coface_count(pusher->index, vertex) > most ? vertex : busiest;
		most = MAX(most, coface_count(pusher->index, vertex));
	}
	return busiest;
}

/* A push needs most of a coface's faces in the cycle, so each useful spoke is found from another face. */
static void queue_all_cofaces(struct pusher *pusher)
{
	const Cell busiest = find_busiest(pusher);
	pusher->spokes_missed = false;
	for (size_t i = 0; i < pusher->tracks_used; i++) {
		const struct track *track = &pusher->tracks.at[i];
		if (track->cell != busiest && !levels_are_zero(&track->levels))
			queue_cofaces(pusher, track->cell, track->levels.at[1].from, levels_last(&track->levels).from,
				      0);
	}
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
	if (pusher->track_numbers[face])
		APPEND(pusher->readers, (struct reader){.track = track_of(pusher, face), .sign = sign});
}

/* Moves on to a step, which passes at most one level. Returns the step of the next. */
static Step read_to(struct reader *reader, Step step)
{
	const struct level *last = &reader->track->at[reader->track->count - 1];
	reader->level += reader->level < last && reader->level[1].from == step;
	INVARIANT(reader->level == last || reader->level[1].from > step);
	return reader->level < last ? reader->level[1].from : NEVER;
}

/* Plans a move for all the steps from `from` up to `to` at once. False if it helps at none. */
static bool plan_move(struct pusher *pusher, Step from, Step to, size_t face_count,
		      Coef (*choose)(const struct pusher *, size_t))
{
	const Step start = MAX(from, pusher->prism->bar.birth),
		   end = finite_step(pusher->index->cone, MIN(to, pusher->prism->bar.death));
	if (2 * pusher->readers.count <= face_count || start >= end)
		return false;
	for (size_t i = 0; i < pusher->readers.count; i++) {
		struct reader *reader = &pusher->readers.at[i];
		reader->level = &reader->track->at[levels_find(reader->track, start)];
	}
	levels_clear(&pusher->move);
	for (Step step = start, next = 0; step < end; step = next) {
		next = end;
		for (size_t i = 0; i < pusher->readers.count; i++)
			next = MIN(next, read_to(&pusher->readers.at[i], step));
		levels_set(&pusher->move, step, choose(pusher, face_count));
	}
	levels_set(&pusher->move, end, 0);
	return !levels_are_zero(&pusher->move);
}

static void move_face(struct pusher *pusher, Cell face, Coef sign)
{
	const Levels *move = &pusher->move;
	levels_add(track_of(pusher, face), move, sign, pusher->index->field, &pusher->spare);
	/* In dimension 0 no push brings in a vertex, so none makes another edge useful. */
	if (pusher->prism->bar.dim &&
	    !queue_cofaces(pusher, face, move->at[1].from, levels_last(move).from, HUB_COFACES))
		pusher->spokes_missed = true;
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

/* Each push shortens the cycle at some step and lengthens it at none, so the queue runs out. Another round finds
 * the useful spokes of the hubs that have moved. */
static void push_queued(struct pusher *pusher)
{
	for (int round = 1; pusher->queue.count || round == 1; round++) {
		for (size_t next = 0; next < pusher->queue.count; next++) {
			push_across(pusher, pusher->queue.at[next]);
			pusher->queued[pusher->queue.at[next]] = false;
		}
		pusher->queue.count = 0;
		if (pusher->spokes_missed && round < MOST_ROUNDS)
			queue_all_cofaces(pusher);
	}
}

void pusher_load(struct pusher *pusher, struct prism *prism, const struct scope *scope)
{
	INVARIANT(!pusher->tracks_used && !pusher->queue.count);
	pusher->prism = prism;
	pusher->scope = scope;
	load_tracks(pusher);
	queue_all_cofaces(pusher);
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
