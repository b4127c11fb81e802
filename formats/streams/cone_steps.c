#include "formats/streams/cone_steps.h"

enum { STEPS_A_GROUP = 32 };

/* Steps whose records have been read, and whose numbers are still to be looked up, so that the cache misses overlap.
 * Their cells are in the cone, with numbers in place of faces. */
struct step_group {
	struct step_reader *reader;
	struct cone *cone;
	Cell next_cell; /* of its first insertion */
	size_t count;
	struct read_step {
		size_t line;
		uint32_t number;
		bool inserts;
	} steps[STEPS_A_GROUP];
};

/* ---- looking up ---- */

static _Noreturn void refuse_number(uint32_t number, struct place place)
{
	fail_at(place, "no cell in the complex has the number %u", number);
}

static ALWAYS_INLINE struct numbered_cell *live_cell(const struct step_reader *reader, uint32_t number,
						     struct place place)
{
	if (reader->cells.at[number].cell == NONE)
		refuse_number(number, place);
	return &reader->cells.at[number];
}

static ALWAYS_INLINE void insert_cell(const struct step_reader *reader, struct cone *cone, Cell cell, uint32_t number,
				      Field field, struct place place)
{
	const Dim dim = cone->cells.at[cell].dim;
	uint64_t fingerprint = 0, square = 0;
	if (reader->cells.at[number].cell != NONE)
		fail_at(place, "a cell in the complex has the number %u already", number);
	FOR_FACES (entry, cone, cell) {
		const uint32_t name = cone_face(cone, entry);
		const struct integer coef = face_integer(cone, entry);
		const struct numbered_cell face = *live_cell(reader, name, place);
		if (face.dim + 1 != dim)
			fail_at(place, "face %u has dimension %d, and cell %u has dimension %d", name, face.dim, number,
				dim);
		fingerprint = add_fingerprint(field, fingerprint, coef, scramble(name + 1));
		square = add_fingerprint(field, square, coef, face.fingerprint);
		cone->faces.at[entry] = 2 * face.cell + coef.negative;
	}
	if (square && field)
		check_square(cone, cell, number, field, place);
	reader->cells.at[number] = (struct numbered_cell){fingerprint, cell, dim};
}

static void look_up_group(void *context)
{
	struct step_group *group = context;
	struct step_reader *reader = group->reader;
	const size_t count = group->count;
	group->count = 0;
	for (const struct read_step *step = group->steps; step < group->steps + count; step++, reader->steps++) {
		const struct place place = {reader->stream->lines.place.file, step->line};
		if (!step->inserts) {
			struct numbered_cell *numbered = live_cell(reader, step->number, place);
			group->cone->cells.at[numbered->cell].out = reader->steps + 1;
			numbered->cell = NONE;
		} else if (reader->field == 2) {
			insert_cell(reader, group->cone, group->next_cell++, step->number, 2, place);
		} else {
			insert_cell(reader, group->cone, group->next_cell++, step->number, reader->field, place);
		}
		reader->alive = reader->alive + 2 * (size_t)step->inserts - 1;
	}
}

/* ---- reading ---- */

/* This and the next return the cell's number. */
static ALWAYS_INLINE uint32_t read_insertion(struct step_reader *reader, struct cone *cone, Step step)
{
	struct stream *stream = reader->stream;
	const uint32_t number = stream_take_number(stream, 0, (uint32_t)reader->cells.count,
						   "a cell's number, at most one above the highest so far");
	const Dim dim = stream_take_dim(stream);
	struct span rest = stream->rest;
	const struct span label = take_field(&rest);
	size_t count = 0;
	if (!label.length || label.length > ROW_LIMIT)
		stream_refuse_field(stream, label.at, "a label of up to 16 MiB");
	if (reader->labels) {
		put_span(&cone->labels.text, label);
		strings_end(&cone->labels);
	}
	RESERVE(cone->faces, rest.length / 2 + 1);
	const struct numbered_cell *const cells = reader->cells.at;
	const size_t known = reader->cells.count;
	uint32_t *const entries = cone->faces.at + cone->faces.count;
	for (; rest.length; count++) {
		const char *start = rest.at;
		struct integer coef;
		uint32_t name = 0;
		if (!take_term(&rest, &coef, NULL, &name))
			stream_refuse_field(stream, start, "a face such as 7, -7 or 2:7");
		if (name >= known)
			refuse_number(name, stream->lines.place);
		PREFETCH(&cells[name]);
		entries[count] = 2 * name + coef.negative;
		if (!USUALLY(coef.size == 1))
			cone_set_size(cone, cone->faces.count + count, coef.size);
	}
	cone->faces.count += count;
	cone_add_cell(cone, step, NEVER, dim, count);
	if (number == reader->cells.count)
		APPEND(reader->cells, (struct numbered_cell){.cell = NONE});
	return number;
}

static ALWAYS_INLINE uint32_t read_deletion(const struct step_reader *reader)
{
	const uint32_t number = stream_take_number(reader->stream, 0, NONE, "a cell's number");
	if (number >= reader->cells.count)
		refuse_number(number, reader->stream->lines.place);
	stream_expect_no_more(reader->stream);
	return number;
}

/* The record after the last is not read, since it may be long in coming. */
void cone_steps_read(struct step_reader *reader, struct cone *cone, Step most)
{
	struct stream *stream = reader->stream;
	struct step_group group = {.reader = reader, .cone = cone, .next_cell = (Cell)cone->cells.count};
	report_before_failing(look_up_group, &group);
	for (size_t line = 0; stream->tag && stream->tag != 't'; stream_next(stream)) {
		const Step step = reader->steps + (Step)group.count + 1;
		const bool inserts = stream->tag == 'i';
		if (++line != stream->lines.place.line) {
			line = stream->lines.place.line;
			APPEND(reader->lines, (struct step_line){step, line});
		}
		if (!inserts && stream->tag != 'd')
			stream_refuse_record(stream, "i, d or t");
		const uint32_t number = inserts ? read_insertion(reader, cone, step) : read_deletion(reader);
		PREFETCH(&reader->cells.at[number]);
		group.steps[group.count++] = (struct read_step){line, number, inserts};
		if (step == most)
			break;
		if (group.count == STEPS_A_GROUP || !lines_ready(&stream->lines))
			look_up_group(&group);
	}
	report_before_failing(NULL, NULL);
	look_up_group(&group);
}

/* The first step that deletes a face before its coface, or NEVER. One pass is much faster than counting cofaces. */
static Step first_early_deletion(const struct cone *cone)
{
	Step earliest = NEVER;
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		FOR_FACES (entry, cone, cell) {
			const Step out = cone->cells.at[cone_face(cone, entry)].out;
			earliest = out < cone->cells.at[cell].out ? MIN(earliest, out) : earliest;
		}
	return earliest;
}

void cone_steps_close(struct step_reader *reader, const struct cone *cone)
{
	const Step earliest = first_early_deletion(cone);
	for (size_t i = reader->lines.count; earliest != NEVER && i--;) {
		const struct step_line known = reader->lines.at[i];
		if (known.step <= earliest)
			fail_at((struct place){reader->stream->lines.place.file, known.line + (earliest - known.step)},
				"cannot delete this cell: it is a face of one that is still in the complex");
	}
	reader->lines.count = 0;
}

static void drop_cells_after(struct cone *cone, Step step)
{
	while (cone->cells.count && cone->cells.at[cone->cells.count - 1].in > step)
		cone->cells.count--;
}

void cone_steps_salvage(struct cone *cone, Step taken)
{
	drop_cells_after(cone, taken); /* their faces may not have been looked up */
	const Step steps = MIN(taken, first_early_deletion(cone) - 1);
	drop_cells_after(cone, steps);
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		if (cone->cells.at[cell].out > steps)
			cone->cells.at[cell].out = NEVER;
	while (cone->clock.ticks.count && cone->clock.ticks.at[cone->clock.ticks.count - 1].first > steps)
		cone->clock.ticks.count--;
	clock_close(&cone->clock, steps);
}

void cone_steps_free(struct step_reader *reader)
{
	free(reader->cells.at);
	free(reader->lines.at);
}

void cone_steps_read_all(struct stream *stream, struct cone *cone, bool labels, Field field)
{
	struct step_reader reader = {.stream = stream, .labels = labels, .field = field};
	struct running_time time = {0};
	for (cone_steps_read(&reader, cone, STEP_LIMIT + 1); stream->tag;
	     cone_steps_read(&reader, cone, STEP_LIMIT + 1)) {
		if (reader.steps > STEP_LIMIT)
			STREAM_FAIL(stream, "this program holds the whole cone, which passes its limit of %u steps",
				    STEP_LIMIT);
		running_time_read(&time, stream, reader.steps);
		clock_append(&cone->clock, reader.steps + 1, &time.now);
		stream_next(stream);
	}
	cone_steps_close(&reader, cone);
	clock_close(&cone->clock, reader.steps);
	clock_extend(&cone->clock, &stream->until);
	cone->max_dim = stream->header.max_dim;
	cone_steps_free(&reader);
	free(time.text.at);
}
