#include "formats/streams/cone_records.h"

#include "common/base/sort.h"
#include "common/text/ordered_output.h"
#include "common/text/output.h"
#include "formats/streams/cone_steps.h"

enum { CELLS_A_TASK = 2048, CELLS_A_BATCH = 128 };

#define NO_SUCH_FACE "face %u of cell %u is not an earlier cell"

struct reader {
	struct stream *stream;
	struct cone *cone;
	struct cell_reading reading;
	Words fingerprints; /* each boundary's fingerprint: the weighted sum of a hash of each face */

	/* The cells from `prints.count` on still have names for faces. They are looked up in batches,
	 * so that the cache misses overlap. */
	size_t lines[CELLS_A_BATCH];
};

static void check_boundary(struct reader *reader, Cell index, struct place place)
{
	const struct cone *cone = reader->cone;
	const struct cell *cell = &cone->cells.at[index];
	const Field field = reader->reading.field;
	uint64_t fingerprint = 0, square = 0;
	FOR_FACES (entry, cone, index) {
		const Cell face = cone_face(cone, entry);
		const struct cell *found = &cone->cells.at[face];
		const struct integer coef = face_integer(cone, entry);
		if (found->dim + 1 != cell->dim)
			fail_at(place, "face %u has dimension %d, and cell %u has dimension %d", found->in, found->dim,
				cell->in, cell->dim);
		if (found->out < cell->out)
			fail_at(place, "face %u is deleted at step %u, before cell %u is", found->in, found->out,
				cell->in);
		fingerprint = add_fingerprint(field, fingerprint, coef, scramble(face + 1));
		square = add_fingerprint(field, square, coef, reader->fingerprints.at[face]);
	}
	PUSH(reader->fingerprints, fingerprint);
	if (square && field)
		check_square(cone, index, cell->in, field, place);
}

static void look_up_faces(void *context)
{
	struct reader *reader = context;
	struct cone *cone = reader->cone;
	const Cell first = (Cell)reader->fingerprints.count, end = (Cell)cone->cells.count;
	uint32_t *faces = cone->faces.at, entry = first < end ? cone->cells.at[first].faces : 0;
	RESERVE(reader->fingerprints, CELLS_A_BATCH);
	for (const uint32_t last = first < end ? cone->cells.at[end].faces : 0; entry < last; entry++) {
		const Cell face = cone->cell_at.at[faces[entry] / 2];
		if (face == NONE)
			break;
		faces[entry] = 2 * face + faces[entry] % 2;
		PREFETCH(&cone->cells.at[face]);
		PREFETCH(&reader->fingerprints.at[face]);
	}
	report_before_failing(NULL, NULL);
	for (Cell cell = first; cell < end; cell++) {
		const struct place place = {reader->stream->lines.place.file, reader->lines[cell - first]};
		if (entry < cone->cells.at[cell + 1].faces)
			fail_at(place, NO_SUCH_FACE, faces[entry] / 2, cone->cells.at[cell].in);
		check_boundary(reader, cell, place);
	}
	report_before_failing(look_up_faces, reader);
}

static void read_boundary(struct reader *reader, const struct cell *cell)
{
	struct cone *cone = reader->cone;
	size_t count = 0;
	for (struct span rest = reader->stream->rest; rest.length; count++) {
		const char *start = rest.at;
		struct integer coef;
		Step name = 0;
		if (!take_term(&rest, &coef, NULL, &name))
			stream_refuse_field(reader->stream, start, "a face such as 7, -7 or 2:7");
		if (name >= cell->in)
			STREAM_FAIL(reader->stream, NO_SUCH_FACE, name, cell->in);
		PREFETCH(&cone->cell_at.at[name]);
		cone_add_face(cone, name, coef.negative, coef.size);
	}
	const size_t waiting = cone_add_cell(cone, cell->in, cell->out, cell->dim, count) - reader->fingerprints.count;
	reader->lines[waiting] = reader->stream->lines.place.line;
	if (waiting + 1 == CELLS_A_BATCH)
		look_up_faces(reader);
}

/* Reads a record as far as its label. Each step before IN inserts or deletes one of the `count` cells
 * so far, so IN cannot outrun the input's size. */
static ALWAYS_INLINE struct span take_cell(struct stream *stream, Step last_in, size_t count, struct cell *cell)
{
	cell->in =
		stream_take_number(stream, last_in + 1, stream->header.steps, "IN, a later step than the last cell's");
	if (cell->in > 2 * count + 1)
		STREAM_FAIL(stream, "cell %u comes too late: some step before it inserts and deletes nothing",
			    cell->in);
	cell->out = stream_take_later_step(stream, cell->in, "OUT, a step of the zigzag after IN, or inf");
	cell->dim = stream_take_dim(stream);
	const struct span label = take_field(&stream->rest);
	if (!label.length)
		stream_refuse_field(stream, label.at, "a label");
	if (label.length > ROW_LIMIT)
		STREAM_FAIL(stream, "the label is longer than the limit of %zu bytes", ROW_LIMIT);
	return label;
}

static void read_cell(struct reader *reader)
{
	struct cone *cone = reader->cone;
	struct cell cell;
	const struct span label =
		take_cell(reader->stream, cone->cells.count ? cone->cells.at[cone->cells.count - 1].in : 0,
			  cone->cells.count, &cell);
	if (reader->reading.labels) {
		put_span(&cone->labels.text, label);
		strings_end(&cone->labels);
	}
	while (cone->cell_at.count < cell.in)
		PUSH(cone->cell_at, NONE);
	PUSH(cone->cell_at, (Cell)cone->cells.count);
	read_boundary(reader, &cell);
}

static void end_cells(const struct stream *stream, size_t count)
{
	if (stream->tag && (stream->header.kind == STREAM_CONE || stream->tag != 'p'))
		stream_refuse_record(stream, stream->header.kind == STREAM_CONE ? "c" : "c or p");
	report_count("steps", stream->header.steps);
	report_count("cells", count);
}

static void echo_record(const struct stream *stream)
{
	char *start = text_room(&output, stream->line.length + 1), *end = emit_span(start, stream->line);
	*start = stream->tag;
	*end++ = '\n';
	text_commit(&output, end);
	output_spill();
}

static void write_cells(const struct header *header, const struct cone *cone, unsigned threads);

static void read_chapters_whole(struct stream *stream, struct cone *cone, struct cell_reading reading)
{
	cone_steps_read_all(stream, cone, reading.labels || reading.echo, reading.field);
	cone_index_steps(cone, stream->lines.place);
	if (reading.echo) {
		struct header header = *reading.echo;
		header.chapters = (struct chapters){0};
		header.steps = cone->clock.steps;
		write_cells(&header, cone, 1);
	}
}

void cells_read(struct stream *stream, struct cone *cone, struct cell_reading reading)
{
	if (stream->header.chapters.stream) {
		read_chapters_whole(stream, cone, reading);
		return;
	}
	struct reader reader = {.stream = stream, .cone = cone, .reading = reading};
	cone->max_dim = stream->header.max_dim;
	stream_read_clock(stream, &cone->clock);
	if (reading.echo)
		stream_write_head(reading.echo, &cone->clock);
	report_before_failing(look_up_faces, &reader);
	for (; stream->tag == 'c'; stream_next(stream)) {
		read_cell(&reader);
		if (reading.echo)
			echo_record(stream);
	}
	look_up_faces(&reader);
	report_before_failing(NULL, NULL);
	free(reader.fingerprints.at);

	end_cells(stream, cone->cells.count);
	if (reading.echo)
		output_flush(); /* the next stage can finish with the cells while this one works */
	cone_index_steps(cone, stream->lines.place);
}

/* As cone_index_steps. */
static void settle_lives(struct lives *lives, struct place place)
{
	uint64_t *taken = NEW(uint64_t, lives->clock.steps / 64 + 1);
	for (size_t in = 0; in < lives->outs.count; in++)
		taken[in / 64] |= lives->outs.at[in] ? bit(in) : 0;
	Step after = lives->clock.steps;
	for (size_t in = lives->outs.count; in--;) {
		const Step out = lives->outs.at[in];
		if (out == NEVER)
			lives->outs.at[in] = ++after;
		else if (out && taken[out / 64] & bit(out))
			fail_at(place, "step %u belongs to both cell %zu and another", out, in);
		else
			taken[out / 64] |= bit(out);
	}
	free(taken);
}

void lives_read(struct stream *stream, struct lives *lives)
{
	struct cell cell = {0};
	size_t count = 0, used = 0;
	stream_read_clock(stream, &lives->clock);
	for (; stream->tag == 'c'; stream_next(stream), count++) {
		take_cell(stream, cell.in, count, &cell);
		while (lives->outs.count < cell.in)
			PUSH(lives->outs, 0);
		PUSH(lives->outs, cell.out);
		RESIZE(lives->dims, lives->outs.count);
		lives->dims.at[lives->dims.count - 1] = cell.dim;
		used += cell.out == NEVER ? 1 : 2;
	}
	end_cells(stream, count);
	clock_check_steps(&lives->clock, used, stream->lines.place);
	settle_lives(lives, stream->lines.place);
}

void cone_read_file(const char *path, struct cone *cone, struct cell_reading reading)
{
	struct stream *stream = stream_open(path, STREAM_CONE);
	stream_refuse_piece(stream);
	cells_read(stream, cone, reading);
	stream_close(stream);
}

static void put_cell(Text *text, const struct cone *cone, Cell index)
{
	const struct cell *cell = &cone->cells.at[index];
	const struct span label = cone_label(cone, index);
	char *cursor = text_room(text, label.length + (size_t)TERM_ROOM * (cell[1].faces - cell->faces + 2));
	cursor = emit_span(cursor, span_of("c "));
	cursor = emit_number(cursor, cell->in);
	*cursor++ = ' ';
	cursor = emit_step(cursor, cone_shown_step(cone, cell->out));
	*cursor++ = ' ';
	cursor = emit_number(cursor, cell->dim);
	*cursor++ = ' ';
	cursor = emit_padded(cursor, label);
	FOR_FACES (entry, cone, index) {
		cursor = emit_coefficient(cursor, face_integer(cone, entry));
		cursor = emit_number(cursor, cone->cells.at[cone_face(cone, entry)].in);
	}
	*cursor++ = '\n';
	text_commit(text, cursor);
}

static void put_cells(void *context, size_t task, unsigned worker, Text *text)
{
	const struct cone cone = *(const struct cone *)context; /* a copy cannot alias the text */
	const size_t first = task * CELLS_A_TASK, end = MIN(first + CELLS_A_TASK, cone.cells.count);
	(void)worker;
	for (size_t cell = first; cell < end; cell++)
		put_cell(text, &cone, (Cell)cell);
	report_progress("cells written", end, cone.cells.count);
}

static void write_cells(const struct header *header, const struct cone *cone, unsigned threads)
{
	struct cone shared = *cone;
	stream_write_head(header, &cone->clock);
	parallel_write(threads_for(threads, cone->cells.count), cone->cells.count / CELLS_A_TASK + 1, put_cells,
		       &shared);
	report_count("steps", cone->clock.steps);
	report_count("cells", cone->cells.count);
}

void cone_write(const struct cone *cone, unsigned threads)
{
	write_cells(&(struct header){.kind = STREAM_CONE, .steps = cone->clock.steps, .max_dim = cone->max_dim}, cone,
		    threads);
}
