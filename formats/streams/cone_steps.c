#include "formats/streams/cone_steps.h"

static ALWAYS_INLINE struct numbered_cell *live_cell(const struct step_reader *reader, uint32_t number)
{
	if (number >= reader->cells.count || reader->cells.at[number].cell == NONE)
		STREAM_FAIL(reader->stream, "no cell in the complex has the number %u", number);
	return &reader->cells.at[number];
}

static ALWAYS_INLINE void read_insertion(struct step_reader *reader, struct cone *cone)
{
	struct stream *stream = reader->stream;
	const uint32_t number = stream_take_number(stream, 0, (uint32_t)reader->cells.count,
						   "a cell's number, at most one above the highest so far");
	const Dim dim = (Dim)stream_take_number(stream, 0, DIM_LIMIT, "a dimension within the limit of 63");
	const struct span label = take_field(&stream->rest);
	uint64_t fingerprint = 0, square = 0;
	size_t count = 0;
	if (number < reader->cells.count && reader->cells.at[number].cell != NONE)
		STREAM_FAIL(stream, "a cell in the complex has the number %u already", number);
	if (!label.length || label.length > ROW_LIMIT)
		stream_refuse_field(stream, label.at, "a label of up to 16 MiB");
	if (reader->labels) {
		put_span(&cone->labels.text, label);
		strings_end(&cone->labels);
	}
	for (struct span rest = stream->rest; rest.length; count++) {
		const char *start = rest.at;
		struct integer coef;
		uint32_t name = 0;
		if (!take_term(&rest, &coef, NULL, &name))
			stream_refuse_field(stream, start, "a face such as 7, -7 or 2:7");
		const struct numbered_cell face = *live_cell(reader, name);
		if (face.dim + 1 != dim)
			STREAM_FAIL(stream, "face %u has dimension %d, and cell %u has dimension %d", name, face.dim,
				    number, dim);
		fingerprint = add_fingerprint(reader->field, fingerprint, coef, scramble(name + 1));
		square = add_fingerprint(reader->field, square, coef, face.fingerprint);
		cone_add_face(cone, face.cell, coef.negative, coef.size);
	}
	const Cell cell = cone_add_cell(cone, reader->steps + 1, NEVER, dim, count);
	if (square && reader->field)
		check_square(cone, cell, number, reader->field, stream->lines.place);
	if (number == reader->cells.count)
		RESIZE(reader->cells, (size_t)number + 1);
	reader->cells.at[number] = (struct numbered_cell){fingerprint, cell, dim};
	reader->alive++;
}

static ALWAYS_INLINE void read_deletion(struct step_reader *reader, struct cone *cone)
{
	struct numbered_cell *numbered =
		live_cell(reader, stream_take_number(reader->stream, 0, NONE, "a cell's number"));
	stream_expect_no_more(reader->stream);
	cone->cells.at[numbered->cell].out = reader->steps + 1;
	numbered->cell = NONE;
	reader->alive--;
}

/* The record after the last is not read, since it may be long in coming. */
void cone_steps_read(struct step_reader *reader, struct cone *cone, Step most)
{
	struct stream *stream = reader->stream;
	for (size_t line = 0; stream->tag && stream->tag != 't'; stream_next(stream)) {
		if (++line != stream->lines.place.line) {
			line = stream->lines.place.line;
			APPEND(reader->lines, (struct step_line){reader->steps + 1, line});
		}
		if (stream->tag == 'i')
			read_insertion(reader, cone);
		else if (stream->tag == 'd')
			read_deletion(reader, cone);
		else
			stream_refuse_record(stream, "i, d or t");
		if (++reader->steps == most)
			return;
	}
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

void cone_steps_salvage(struct cone *cone, Step taken)
{
	const Step steps = MIN(taken, first_early_deletion(cone) - 1);
	while (cone->cells.count && cone->cells.at[cone->cells.count - 1].in > steps)
		cone->cells.count--;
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
