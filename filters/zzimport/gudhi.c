/* GUDHI's boundary format: `i TIME FACE...` and `r TIME CELL [DIM]`, where a cell is the number of
 * the line's arrow that inserted it, from 0. That number becomes its label.
 *
 * Each arrow is checked against the live cells. It then joins a whole cone, or under --stream is written at once. */
#include "common/base/temporary.h"
#include "common/frames/overview.h"
#include "common/text/output.h"
#include "common/time/timeline.h"
#include "filters/zzimport/imports.h"
#include "formats/content/expect.h"
#include "formats/streams/cone_records.h"
#include "formats/streams/cone_steps.h"
#include "formats/streams/piece_gate.h"

#include <inttypes.h>

struct live_cell {
	uint64_t arrow;
	LongStep seen; /* the last step that named it as a face */
	Indices faces; /* their places among the live cells */
	uint32_t cofaces;
	Cell cell; /* in the whole cone */
	Dim dim;
};

struct importer {
	struct lines lines;
	bool streaming;
	LongStep steps;
	ARRAY(struct live_cell) cells;
	Indices unused; /* places among those */
	struct hash_table by_arrow;
	struct decimal value; /* of the latest arrow, with its text in `value_text` */
	Text value_text;
	int direction; /* -1 once the values have fallen, and 1 once they have risen */
	struct arena scratch;

	struct cone cone;	/* without --stream */
	struct timeline values; /* of the arrows, where they change */
	Indices changes;	/* the steps of those */

	struct piece_gate gate;
	Text waiting;		/* under --stream, the records of the first value, whose sign the second decides */
	struct temporary spill; /* the first of them, if they are many */
};

static uint32_t arrow_hash(uint64_t arrow)
{
	return low_half(scramble(arrow));
}

/* The slot of the live cell that this arrow inserted, or an empty one. */
static size_t find_slot(const struct importer *importer, uint64_t arrow)
{
	const struct hash_table *table = &importer->by_arrow;
	size_t slot = hash_table_first(table, arrow_hash(arrow));
	while (hash_table_found(table, arrow_hash(arrow), &slot) &&
	       importer->cells.at[table->slots[slot].index].arrow != arrow)
		slot = hash_table_next(table, slot);
	return slot;
}

static uint32_t take_live_cell(const struct importer *importer, struct span *rest)
{
	const struct span name = take_field(rest);
	uint64_t arrow = 0;
	if (span_to_count(name, LONG_STEP_LIMIT, &arrow) && arrow + 1 < importer->steps) {
		const uint32_t place = importer->by_arrow.slots[find_slot(importer, arrow)].index;
		if (place != NONE)
			return place;
		if (importer->streaming)
			fail_at(importer->lines.place,
				"cell %s is not in the complex: it has been removed, or that arrow was no insertion",
				SHOWN(name));
		for (size_t i = 0; i < importer->cone.cells.count; i++)
			if (importer->cone.cells.at[i].in == arrow + 1)
				fail_at(importer->lines.place, "cell %s is not in the complex any more", SHOWN(name));
	}
	fail_at(importer->lines.place, "'%s' is not the number of an earlier insertion", SHOWN(name));
}

/* Where the next record of a streamed cone goes. */
static Text *records(struct importer *importer)
{
	return importer->direction ? importer->gate.text : &importer->waiting;
}

/* The format has no signs. An edge's are beyond doubt, and with them a graph is right over every field. */
static bool is_negative(const struct live_cell *cell, size_t face)
{
	return cell->dim == 1 && cell->faces.count == 2 && face == 1;
}

static void write_insertion(Text *text, const struct live_cell *cell, uint32_t place)
{
	char *cursor = text_room(text, LONG_NUMBER_ROOM + NUMBER_ROOM * (cell->faces.count + 3));
	cursor = emit_long_number(emit_insertion(cursor, place, cell->dim), cell->arrow);
	for (size_t i = 0; i < cell->faces.count; i++)
		cursor = emit_face(cursor, cell->faces.at[i], is_negative(cell, i));
	*cursor++ = '\n';
	text_commit(text, cursor);
}

static void add_to_cone(struct importer *importer, struct live_cell *cell)
{
	struct cone *cone = &importer->cone;
	for (size_t i = 0; i < cell->faces.count; i++)
		cone_add_face(cone, importer->cells.at[cell->faces.at[i]].cell, is_negative(cell, i), 1);
	put_long_number(&cone->labels.text, cell->arrow);
	strings_end(&cone->labels);
	cell->cell = cone_add_cell(cone, (Step)importer->steps, NEVER, cell->dim, cell->faces.count);
}

static void insert_cell(struct importer *importer, struct span rest)
{
	if (!importer->unused.count) {
		PUSH(importer->unused, narrow_index(importer->cells.count, "live cells"));
		APPEND(importer->cells, (struct live_cell){0});
	}
	const uint32_t place = importer->unused.at[--importer->unused.count];
	struct live_cell *cell = &importer->cells.at[place];
	*cell = (struct live_cell){.arrow = importer->steps - 1, .faces = cell->faces};
	for (cell->faces.count = 0; rest.length;) {
		const uint32_t face_place = take_live_cell(importer, &rest);
		struct live_cell *face = &importer->cells.at[face_place];
		if (cell->faces.count && face->dim + 1 != cell->dim)
			fail_at(importer->lines.place, "the faces differ in dimension");
		if (face->dim == DIM_LIMIT)
			fail_at(importer->lines.place, "the cell passes the limit of dimension %d", DIM_LIMIT);
		if (face->seen == importer->steps)
			fail_at(importer->lines.place, "the face %" PRIu64 " is repeated", face->arrow);
		face->seen = importer->steps;
		face->cofaces++;
		cell->dim = (Dim)(face->dim + 1);
		PUSH(cell->faces, face_place);
	}
	hash_table_insert(&importer->by_arrow, arrow_hash(cell->arrow), place);
	if (importer->streaming)
		write_insertion(records(importer), cell, place);
	else
		add_to_cone(importer, cell);
}

static void remove_cell(struct importer *importer, struct span rest)
{
	const uint32_t place = take_live_cell(importer, &rest);
	const struct live_cell *cell = &importer->cells.at[place];
	uint64_t dim = 0;
	if (rest.length && (!span_to_count(rest, DIM_LIMIT, &dim) || dim != cell->dim))
		fail_at(importer->lines.place, "cell %" PRIu64 " has dimension %d, not '%s'", cell->arrow, cell->dim,
			SHOWN(rest));
	if (cell->cofaces)
		fail_at(importer->lines.place,
			"cannot remove cell %" PRIu64 ": it is a face of a cell that is still in the complex",
			cell->arrow);
	for (size_t i = 0; i < cell->faces.count; i++)
		importer->cells.at[cell->faces.at[i]].cofaces--;
	hash_table_remove(&importer->by_arrow, find_slot(importer, cell->arrow));
	PUSH(importer->unused, place);
	if (importer->streaming) {
		Text *text = records(importer);
		text_commit(text, emit_deletion(text_room(text, (size_t)2 * NUMBER_ROOM), place));
		put_char(text, '\n');
	} else {
		importer->cone.cells.at[cell->cell].out = (Step)importer->steps;
	}
}

/* It is valid until the next call. */
static struct decimal time_of(struct importer *importer, const struct decimal *value)
{
	arena_clear(&importer->scratch);
	return importer->direction < 0 ? decimal_add(&importer->scratch, &(struct decimal){0}, -1, value) : *value;
}

static void write_time(struct importer *importer)
{
	const struct decimal time = time_of(importer, &importer->value);
	if (gate_reach(&importer->gate, &time))
		put_time_record(&output, COMING_STEPS, &time);
}

static void spill_waiting(struct importer *importer)
{
	temporary_append(&importer->spill, importer->waiting.at, importer->waiting.count);
	importer->waiting.count = 0;
}

/* Writes the first value's time and records. */
static void release_waiting(struct importer *importer)
{
	write_time(importer);
	for (uint64_t done = 0; done < importer->spill.size; done += OUTPUT_BLOCK) {
		const size_t size = (size_t)MIN(importer->spill.size - done, (uint64_t)OUTPUT_BLOCK);
		temporary_read(&importer->spill, done, text_room(importer->gate.text, size), size);
		importer->gate.text->count += size;
		gate_spill(&importer->gate);
	}
	temporary_close(&importer->spill);
	put_span(importer->gate.text, text_span(&importer->waiting));
	importer->waiting.count = 0;
	gate_spill(&importer->gate);
}

static void set_value(struct importer *importer, struct span text)
{
	if (importer->steps > 1 && span_equal(text, decimal_text(&importer->value)))
		return;
	const struct decimal value = time_parse(text, importer->lines.place);
	const int direction = importer->steps > 1 ? decimal_compare(&value, &importer->value) : 0;
	if (direction * importer->direction < 0)
		fail_at(importer->lines.place, "the values turn back, from %s to %s: they must only rise, or only fall",
			SHOWN(decimal_text(&importer->value)), SHOWN(text));
	if (direction && !importer->direction) {
		importer->direction = direction;
		const struct decimal first = time_of(importer, &importer->value);
		overview_add_time(&first, importer->steps - 1);
		if (direction < 0)
			report_note(importer->lines.place,
				    "the values fall and times must rise, so each time is the negative of its value");
		if (importer->streaming)
			release_waiting(importer);
	}
	if (importer->streaming && !importer->direction && importer->steps > 1)
		return; /* the first value, written in another way */
	importer->value = decimal_copy(&importer->value_text, &value);
	if (!importer->streaming) {
		timeline_add(&importer->values, value);
		PUSH(importer->changes, (Step)importer->steps);
	} else if (importer->direction) {
		write_time(importer);
	}
}

/* The value may follow the tag with no blank between them. */
static void read_arrow(struct importer *importer, struct span line)
{
	struct span tag = take_field(&(struct span){line.at, line.length});
	if (tag.length > 1 && span_has(span_of("0123456789+-."), tag.at[1]))
		tag.length = 1;
	span_skip(&line, tag.length);
	span_accept(&line, ' ');
	const bool inserts = span_is(tag, "i");
	if (!inserts && !span_is(tag, "r"))
		fail_at(importer->lines.place, "unexpected record '%s': expected i or r", SHOWN(tag));
	if (++importer->steps > STEP_LIMIT && !importer->streaming)
		fail_at(importer->lines.place, "the zigzag passes the limit of %u steps; --stream has none",
			STEP_LIMIT);
	set_value(importer, take_field(&line));
	if (importer->direction && overview_wanted()) {
		const struct decimal time = time_of(importer, &importer->value);
		overview_add_time(&time, 1);
	}
	if (importer->gate.side == AFTER_PIECE)
		return;
	(inserts ? insert_cell : remove_cell)(importer, line);
	if (importer->waiting.count >= (size_t)8 * OUTPUT_BLOCK)
		spill_waiting(importer);
	gate_spill(&importer->gate);
}

static void write_cone(struct importer *importer)
{
	for (size_t i = 0; i < importer->changes.count; i++) {
		const struct decimal time = time_of(importer, &importer->values.times.at[i]);
		clock_add(&importer->cone.clock, importer->changes.at[i], decimal_text(&time), importer->lines.place);
	}
	clock_close(&importer->cone.clock, (Step)importer->steps);
	cone_write(&importer->cone, 1);
}

static void importer_free(struct importer *importer)
{
	for (size_t i = 0; i < importer->cells.count; i++)
		free(importer->cells.at[i].faces.at);
	free(importer->cells.at);
	free(importer->unused.at);
	free(importer->by_arrow.slots);
	free(importer->value_text.at);
	arena_free(&importer->scratch);
	cone_free(&importer->cone);
	timeline_free(&importer->values);
	free(importer->changes.at);
	free(importer->waiting.at);
	lines_close(&importer->lines);
}

int import_gudhi(const char *path, const struct import_options *options)
{
	const int max_dim = options->transition.max_dim;
	struct importer importer = {
		.streaming = options->chapters.stream, .by_arrow = hash_table_new(0), .cone.max_dim = max_dim};
	lines_open_expecting(&importer.lines, path, "GUDHI's format", FORMAT(STEPS), LINES_TIDY, ROW_LIMIT);
	gate_open(&importer.gate, options->chapters.piece, true);
	if (importer.streaming) {
		stream_write_head(
			&(struct header){.kind = STREAM_CONE, .max_dim = max_dim, .chapters = options->chapters}, NULL);
		output_flush_before_waiting();
	}
	for (struct span line; importer.gate.side != AFTER_PIECE && lines_next_data(&importer.lines, &line);)
		read_arrow(&importer, line);
	if (!importer.steps)
		fail_at(importer.lines.place, "no input: there are no records");
	overview_describe("times", "%s", COUNTED(importer.steps, "step", "steps"));
	if (!importer.streaming)
		write_cone(&importer);
	else if (!importer.direction)
		release_waiting(&importer);
	gate_close(&importer.gate);
	importer_free(&importer);
	return stream_finish();
}
