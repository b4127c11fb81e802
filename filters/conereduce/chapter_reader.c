#include "filters/conereduce/chapter_reader.h"

enum {
	LEAST_STEPS = 1 << 16, /* short enough for the cache, and long enough to hide the cost of a cut */
	PEAKS_A_CHAPTER = 4,   /* times its largest complex; a cut after less would save no memory */
	PLUG_TERMS_A_STEP = 16,
	STEPS_A_LOOK = 1 << 10
};

static void find_next_cut(struct chapter_reader *reader, const struct decimal *time)
{
	const struct decimal *every = &reader->steps.stream->header.chapters.every;
	arena_clear(&reader->texts);
	const struct decimal multiple = decimal_floor(&reader->texts, time, every);
	reader->next_cut = decimal_add(&reader->texts, &multiple, 1, every);
}

/* Without times, the time of a step is its number. Returns the steps before the next multiple. */
static uint64_t steps_to_cut(struct chapter_reader *reader, const struct chapter *chapter)
{
	const struct decimal first = decimal_of((int64_t)chapter->before + 1), one = decimal_of(1);
	find_next_cut(reader, &first);
	const struct decimal short_of = decimal_add(&reader->texts, &first, -1, &reader->next_cut);
	const struct decimal whole = decimal_floor(&reader->texts, &short_of, &one);
	return (uint64_t)MIN(-decimal_to_double(&whole), (double)MOST_STEPS);
}

/* The count of its own steps at which the chapter is cut, or under --stream is looked at again. */
static Step length_to_reach(struct chapter_reader *reader, const struct chapter *chapter)
{
	const struct chapters *choice = &reader->steps.stream->header.chapters;
	const Step length = reader->steps.steps - chapter->opening;
	uint64_t most = choice->steps ? MIN(choice->steps, (uint32_t)MOST_STEPS) : MOST_STEPS;
	if (reader->opening)
		return MOST_STEPS;
	if (choice->every.text && !reader->time.timed)
		most = MIN(most, steps_to_cut(reader, chapter));
	if (chapters_are_forced(choice))
		return (Step)most;
	return (Step)MIN(most, (uint64_t)MAX(length / STEPS_A_LOOK * STEPS_A_LOOK + STEPS_A_LOOK, (Step)LEAST_STEPS));
}

/* An early cut saves memory only if the complex has grown since the first chapter, which had the usual length. */
static bool is_large(const struct chapter_reader *reader, Step length)
{
	return reader->first_length && reader->first_length < LARGE_CHAPTER && length >= LARGE_CHAPTER;
}

/* Whether --stream may cut here. */
static bool is_long_enough(struct chapter_reader *reader)
{
	const Step length = reader->steps.steps - reader->chapter.opening;
	const size_t next_opening = reader->steps.alive + reader->plug_terms / PLUG_TERMS_A_STEP;
	reader->most_alive = MAX(reader->most_alive, reader->steps.alive);
	if (is_large(reader, length) && length >= MAX(next_opening, reader->most_alive))
		return true;
	return length >= LEAST_STEPS && length / OPENINGS_A_CHAPTER >= next_opening &&
	       length / PEAKS_A_CHAPTER >= reader->most_alive;
}

/* At a length that was to be reached: whether to cut there. Inside one time, many bars of zero length may be alive.
 * So --stream waits for the next time, though for no longer than the chapter has already taken. */
static bool cuts_at_step(struct chapter_reader *reader)
{
	const Step length = reader->steps.steps - reader->chapter.opening;
	if (chapters_are_forced(&reader->steps.stream->header.chapters) || length >= MOST_STEPS)
		return true;
	if (!is_long_enough(reader))
		return false;
	if (!reader->ripe)
		reader->ripe = length;
	return !reader->time.timed || length >= 2 * reader->ripe;
}

/* After some steps of a piece. Its opening stays in one chapter, and has only insertions. */
static void check_piece_steps(struct chapter_reader *reader)
{
	const struct stream *stream = reader->steps.stream;
	if (!reader->time.timed)
		fail_at(stream->head, "this is a piece, so it needs times");
	if (!reader->opening)
		return;
	reader->chapter.piece_opening = reader->steps.steps;
	if (reader->steps.alive != reader->steps.steps)
		STREAM_FAIL(stream, "the opening of the piece, which ends here, deletes a cell");
	if (reader->steps.steps >= MOST_STEPS)
		STREAM_FAIL(stream, "the opening of the piece reaches the limit of %d cells", MOST_STEPS);
}

/* After a time of a piece. Returns whether that ends its opening. */
static bool ends_opening(struct chapter_reader *reader)
{
	const struct stream *stream = reader->steps.stream;
	const enum side side = piece_side(&stream->header.chapters.piece, &reader->time.now);
	const bool was_opening = reader->opening;
	if (side == AFTER_PIECE)
		STREAM_FAIL(stream, "time %s is past the end of the piece %s", SHOWN(decimal_text(&reader->time.now)),
			    SHOWN_SPAN(&stream->header.chapters.piece));
	reader->opening = side == BEFORE_PIECE;
	return was_opening && !reader->opening;
}

/* Reads a `t` record, and returns whether to cut before its time. */
static bool cuts_at_time(struct chapter_reader *reader)
{
	struct stream *stream = reader->steps.stream;
	struct chapter *chapter = &reader->chapter;
	const Step length = reader->steps.steps - chapter->opening;
	const bool later = running_time_read(&reader->time, stream, chapter->before + length);
	clock_append(&chapter->cone.clock, length ? reader->steps.steps + 1 : 1, &reader->time.now);
	if (later)
		reader->ripe = 0;
	if (ends_opening(reader) && stream->header.chapters.steps && length >= stream->header.chapters.steps)
		return true;
	if (reader->opening)
		return false;
	if (!chapters_are_forced(&stream->header.chapters))
		return later && is_long_enough(reader);
	if (!stream->header.chapters.every.text ||
	    (reader->next_cut.text && decimal_compare(&reader->time.now, &reader->next_cut) < 0))
		return false;
	find_next_cut(reader, &reader->time.now);
	return length > 0;
}

static void read_steps(void *context)
{
	struct chapter_reader *reader = context;
	struct chapter *chapter = &reader->chapter;
	struct step_reader *steps = &reader->steps;
	struct stream *stream = steps->stream;
	bool cut = false;
	while (!cut) {
		if (reader->behind)
			stream_next(stream);
		reader->behind = true;
		if (!stream->tag)
			break;
		if (stream->tag == 't') {
			cut = cuts_at_time(reader);
			continue;
		}
		const Step most = chapter->opening + length_to_reach(reader, chapter);
		cone_steps_read(steps, &chapter->cone, most);
		if (chapter->in_piece)
			check_piece_steps(reader);
		reader->behind = steps->steps == most;
		cut = reader->behind && cuts_at_step(reader);
	}
	cone_steps_close(steps, &chapter->cone);
	clock_close(&chapter->cone.clock, steps->steps);
	if (!cut) {
		reader->until = decimal_keep(&option_arena, stream->until);
		reader->more = stream->more;
		stream_close(stream);
	}
	if (!reader->first_length)
		reader->first_length = steps->steps;
	chapter->ending = cut ? ENDS_AT_CUT : ENDS_HISTORY;
}

void chapter_read(struct chapter_reader *reader)
{
	struct chapter *chapter = &reader->chapter;
	reader->steps.steps = chapter->opening;
	reader->ripe = 0;
	reader->most_alive = 0;
	if (reader->time.timed)
		clock_append(&chapter->cone.clock, 1, &reader->time.now);
	if (report_attempt(read_steps, reader))
		return;
	cone_steps_salvage(&chapter->cone, reader->steps.steps);
	chapter->ending = ENDS_IN_FAILURE;
	if (reader->opening) /* then no bar is whole */
		cone_steps_salvage(&chapter->cone, 0);
	chapter->piece_opening = MIN(chapter->piece_opening, chapter_last_step(chapter));
}

/* Gives the cells that the stream's numbers stand for their numbers in the next chapter. */
static void renumber_cells(struct chapter_reader *reader)
{
	struct step_reader *steps = &reader->steps;
	number_lasting_cells(&reader->chapter.cone, &reader->numbers);
	for (size_t number = 0; number < steps->cells.count; number++)
		if (steps->cells.at[number].cell != NONE)
			steps->cells.at[number].cell = reader->numbers.at[steps->cells.at[number].cell];
}

void chapter_turn(struct chapter_reader *reader, struct chapter *current, const struct live_bars *live)
{
	const bool more = reader->chapter.ending == ENDS_AT_CUT;
	if (more)
		renumber_cells(reader);
	if (live) {
		chapter_insert_plugs(&reader->chapter, live, reader->steps.field);
		SWAP(struct chapter, *current, reader->chapter);
		reader->plug_terms = live->cycles.count;
	} else {
		chapter_extend(current, &reader->chapter, &reader->numbers);
	}
	if (more)
		chapter_open(&reader->chapter, current, &reader->numbers);
}

void chapter_reader_free(struct chapter_reader *reader)
{
	cone_steps_free(&reader->steps);
	chapter_free(&reader->chapter);
	free(reader->numbers.at);
	free(reader->time.text.at);
	arena_free(&reader->texts);
}
