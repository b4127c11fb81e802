#include "filters/zzimport/moves.h"

#include "common/text/label.h"

static struct held_frame *frame_at(const struct moves *moves, uint64_t number)
{
	return &moves->frames.at[number & (moves->frames.count - 1)];
}

void moves_start(struct moves *moves, const struct import_options *options)
{
	moves->options = *options;
	moves->oldest = moves->next = 1;
	APPEND(moves->frames, (struct held_frame){0});
	zigzag_start(&moves->writer, (struct vertex_names){.pool = &moves->table.vertices}, options->transition.max_dim,
		     options->chapters);
}

static void check_size(const struct moves *moves, size_t cells)
{
	transition_check_size(&moves->options.transition, cells, &moves->now.time);
}

static void add_with_faces(struct moves *moves, const struct simplex *simplex)
{
	const SimplexId id = simplex_table_add(&moves->table, simplex);
	const uint64_t now = moves->next - 1;
	struct simplex face;
	if (id == moves->last_frame.count)
		PUSH(moves->last_frame, 0);
	const uint64_t last = moves->last_frame.at[id];
	if (last == now)
		return;
	moves->last_frame.at[id] = now;
	for (size_t i = 0; simplex->size > 1 && i < simplex->size; i++) {
		simplex_face(simplex, i, &face);
		add_with_faces(moves, &face);
	}
	PUSH(frame_at(moves, now)->cells, id);
	frame_at(moves, now)->owned++;
	if (last) {
		frame_at(moves, last)->owned--;
	} else {
		PUSH(moves->entering, id);
		moves->alive++;
	}
	const bool leave_first = moves->leaving && moves->options.transition.join == JOIN_INTERSECTION;
	check_size(moves, moves->alive - (leave_first ? frame_at(moves, moves->oldest)->owned : 0));
}

/* Adds each face of `size` vertices that extends `face` by the simplex's vertices from `next` on. */
static void add_skeleton(struct moves *moves, const struct simplex *simplex, size_t size, struct simplex *face,
			 size_t next)
{
	if (face->size == size)
		add_with_faces(moves, face);
	for (; face->size < size && next + size - face->size <= simplex->size; next++) {
		face->vertices[face->size++] = simplex->vertices[next];
		add_skeleton(moves, simplex, size, face, next + 1);
		face->size--;
	}
}

void moves_add(struct moves *moves, const struct simplex *simplex)
{
	const int max_dim = moves->options.transition.max_dim;
	const size_t size = max_dim < 0 ? simplex->size : MIN(simplex->size, (size_t)max_dim + 2);
	struct simplex face;
	uint64_t faces = 0, subsets = 1;
	for (size_t i = 1; i <= size; i++) {
		subsets = subsets * (simplex->size + 1 - i) / i;
		faces += subsets;
		check_size(moves, (size_t)MIN(faces, NONE));
	}
	face.size = 0;
	if (size)
		add_skeleton(moves, simplex, size, &face, 0);
}

static void insert_cells(void *context, const struct decimal *time)
{
	struct moves *moves = context;
	struct simplex simplex;
	(void)time;
	for (size_t i = 0; i < moves->entering.count; i++) {
		simplex_table_get(&moves->table, moves->entering.at[i], &simplex);
		zigzag_write_step(&moves->writer, 'i', simplex.vertices, simplex.size);
	}
	moves->entering.count = 0;
}

static void remove_cells(void *context)
{
	struct moves *moves = context;
	struct simplex simplex;
	if (!moves->leaving)
		return;
	struct held_frame *frame = frame_at(moves, moves->oldest);
	while (frame->cells.count) {
		const SimplexId id = frame->cells.at[--frame->cells.count];
		if (moves->last_frame.at[id] != moves->oldest)
			continue;
		simplex_table_get(&moves->table, id, &simplex);
		zigzag_write_step(&moves->writer, 'd', simplex.vertices, simplex.size);
		simplex_table_remove(&moves->table, id);
		if (simplex.size == 1 && moves->options.chapters.stream)
			pool_remove(&moves->table.vertices, simplex.vertices[0]);
		moves->last_frame.at[id] = 0;
	}
	moves->alive -= frame->owned;
	frame->owned = 0;
	moves->oldest++;
}

static void set_time(void *context, const struct decimal *time)
{
	struct moves *moves = context;
	if (!span_equal(text_span(&moves->announced), decimal_text(time)))
		zigzag_set_time(&moves->writer, time);
	moves->announced.count = 0;
}

static void write_move(struct moves *moves, const struct decimal *time)
{
	transition_move(&moves->options.transition, time, &(struct frame_change){set_time, insert_cells, remove_cells},
			moves);
}

static void close_frame(struct moves *moves)
{
	struct held_frame *frame = frame_at(moves, moves->next - 1);
	write_move(moves, &moves->now.time);
	if (!moves->options.window.text)
		return;
	if (!frame->cells.count) {
		moves->next--;
		return;
	}
	arena_clear(&moves->scratch);
	const struct decimal end = decimal_add(&moves->scratch, &moves->now.time, 1, &moves->options.window);
	time_keep(&frame->end, &end);
}

/* Writes the moves of the windows that end before this time, which is NULL for the end of the input. Returns whether
 * the oldest frame then leaves at this very time. */
static bool end_windows(struct moves *moves, const struct decimal *time)
{
	moves->leaving = true;
	while (moves->oldest < moves->next) {
		const struct decimal *end = &frame_at(moves, moves->oldest)->end.time;
		const int order = time ? decimal_compare(end, time) : -1;
		if (order >= 0)
			return order == 0;
		write_move(moves, end);
	}
	return false;
}

/* Doubles the ring. Each frame stays where it is, or moves to the same place in the new half. */
static void widen_ring(struct moves *moves)
{
	const size_t count = moves->frames.count;
	RESIZE(moves->frames, 2 * count);
	memset(moves->frames.at + count, 0, count * sizeof *moves->frames.at);
	for (uint64_t number = moves->oldest; number < moves->next; number++)
		SWAP(struct held_frame, moves->frames.at[number & (count - 1)], *frame_at(moves, number));
}

void moves_advance(struct moves *moves, const struct decimal *time)
{
	const int order = time_order(time, &moves->now);
	if (order == 0 && vertex_compare(decimal_text(time), decimal_text(&moves->now.time)) < 0)
		time_keep(&moves->now, time); /* of the ways to write one time, the shortest */
	if (order <= 0)
		return;
	if (moves->now.set)
		close_frame(moves);
	moves->leaving = moves->options.window.text ? end_windows(moves, time) : moves->now.set;
	if (moves->next - moves->oldest == moves->frames.count)
		widen_ring(moves);
	moves->next++;
	time_keep(&moves->now, time);
	if (moves->options.chapters.stream && !moves->options.transition.midpoints) {
		zigzag_announce_time(&moves->writer, time);
		put_decimal(&moves->announced, time);
	}
}

int moves_finish(struct moves *moves)
{
	close_frame(moves);
	if (moves->options.window.text)
		end_windows(moves, NULL);
	for (size_t i = 0; i < moves->frames.count; i++) {
		free(moves->frames.at[i].cells.at);
		free(moves->frames.at[i].end.text.at);
	}
	free(moves->frames.at);
	simplex_table_free(&moves->table);
	transition_free(&moves->options.transition);
	free(moves->now.text.at);
	free(moves->announced.at);
	free(moves->last_frame.at);
	free(moves->entering.at);
	arena_free(&moves->scratch);
	return zigzag_finish(&moves->writer);
}
