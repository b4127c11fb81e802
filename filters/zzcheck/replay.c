#include "filters/zzcheck/replay.h"

#include "common/base/heap.h"
#include "common/topology/field.h"

void replay_open(struct replay *replay, struct stream *stream, Field field)
{
	*replay = (struct replay){.stream = stream,
				  .complex = {.field = field, .by_label = hash_table_new(0)},
				  .cell = NONE,
				  .by_name = hash_table_new(0)};
	if (stream->header.kind == STREAM_CONE && !stream->header.chapters.stream) {
		stream_read_clock(stream, &replay->clock);
		replay->timed = replay->clock.ticks.count;
	}
}

/* ---- a zigzag ---- */

static int by_length_and_bytes(const void *a, const void *b)
{
	const struct span *left = a, *right = b;
	return left->length != right->length ? ORDER(left->length, right->length)
					     : memcmp(left->at, right->at, left->length);
}

/* The sorted vertices, without the one at `skipped`, joined by commas. */
static struct span join_vertices(Text *label, const Spans *vertices, size_t skipped)
{
	label->count = 0;
	for (size_t i = 0; i < vertices->count; i++)
		if (i != skipped) {
			put_string(label, label->count ? "," : "");
			put_span(label, vertices->at[i]);
		}
	return text_span(label);
}

static void read_simplex(struct replay *replay)
{
	struct stream *stream = replay->stream;
	Spans *vertices = &replay->vertices;
	for (vertices->count = 0; stream->rest.length;)
		spans_add(vertices, span_cut(&stream->rest, ' '));
	if (!vertices->count || vertices->count > DIM_LIMIT + 1)
		STREAM_FAIL(stream, "a step names from 1 to %d vertices", DIM_LIMIT + 1);
	qsort(vertices->at, vertices->count, sizeof *vertices->at, by_length_and_bytes);
	replay->inserts = stream->tag == 'i';
	const size_t faces = replay->inserts && vertices->count > 1 ? vertices->count : 0;
	struct span labels[DIM_LIMIT + 2];
	for (size_t j = 0; j < faces; j++)
		labels[j] = join_vertices(&replay->labels[j], vertices, j);
	const struct span label = labels[faces] = join_vertices(&replay->labels[faces], vertices, SIZE_MAX);
	complex_expect(&replay->complex, labels, faces + 1);
	replay->cell = complex_find(&replay->complex, label);
	if (replay->inserts != (replay->cell == NONE))
		STREAM_FAIL(stream,
			    replay->inserts ? "cannot insert %s: it is already in the complex"
					    : "cannot delete %s: it is not in the complex",
			    SHOWN(label));
	if (!replay->inserts)
		return;
	replay->boundary.count = 0;
	for (size_t j = 0; j < faces; j++) {
		const Cell face = complex_find(&replay->complex, labels[j]);
		if (j && span_equal(vertices->at[j - 1], vertices->at[j]))
			STREAM_FAIL(stream, "the vertex %s is repeated in the simplex", SHOWN(vertices->at[j]));
		if (face == NONE)
			STREAM_FAIL(stream, "cannot insert %s: its face %s is not in the complex", SHOWN(label),
				    SHOWN(labels[j]));
		PUSH(replay->boundary, (struct term){face, j % 2 ? replay->complex.field - 1 : 1});
	}
	replay->cell = complex_insert(&replay->complex, replay->step + 1, label, (Dim)(vertices->count - 1),
				      &replay->boundary, stream->lines.place);
}

/* Reads the `t TIME` records before a step. */
static void read_times(struct replay *replay)
{
	struct stream *stream = replay->stream;
	bool changed = false;
	for (; stream->tag == 't'; stream_next(stream), changed = true) {
		const struct decimal time = time_parse(stream->rest, stream->lines.place);
		if (replay->timed ? decimal_compare(&time, &replay->coming_time) < 0 : replay->step > 0)
			STREAM_FAIL(stream, replay->timed ? "time runs back" : "a zigzag with times opens with one");
		replay->coming_time = decimal_copy(&replay->coming_text, &time);
		replay->timed = true;
	}
	if (changed && stream->tag)
		replay->time = decimal_copy(&replay->time_text, &replay->coming_time);
}

/* ---- a cone ---- */

/* Multiplying by an odd number is one-to-one, so equal hashes mean equal names. */
static uint32_t name_hash(uint32_t name)
{
	const uint32_t product = name * 0x9e3779b1U;
	return product ^ product >> 16;
}

/* The slot of the live cell with this name, or an empty one. */
static size_t slot_of_name(const struct replay *replay, uint32_t name)
{
	size_t slot = hash_table_first(&replay->by_name, name_hash(name));
	hash_table_found(&replay->by_name, name_hash(name), &slot);
	return slot;
}

/* 7, -7 or COEF:7. */
static struct term read_face(struct replay *replay, struct span text)
{
	struct span rest = text;
	const bool negative = span_accept(&rest, '-');
	uint64_t size = 1, name = 0;
	if ((span_has(rest, ':') && !span_to_count(span_cut(&rest, ':'), UINT32_MAX, &size)) ||
	    !span_to_count(rest, UINT32_MAX, &name))
		stream_refuse_field(replay->stream, text.at, "a face such as 7, -7 or 2:7");
	const Cell face = replay->by_name.slots[slot_of_name(replay, (uint32_t)name)].index;
	if (face == NONE)
		STREAM_FAIL(replay->stream, "the face %s is not in the complex", SHOWN(rest));
	return (struct term){face, field_residue(replay->complex.field, negative, (uint32_t)size)};
}

/* Reads DIM, LABEL and the faces. */
static void read_cell(struct replay *replay, uint32_t name)
{
	struct stream *stream = replay->stream;
	const Dim dim = stream_take_dim(stream);
	const struct span label = span_cut(&stream->rest, ' ');
	if (!label.length)
		stream_refuse_field(stream, label.at, "a label");
	for (replay->boundary.count = 0; stream->rest.length;)
		PUSH(replay->boundary, read_face(replay, span_cut(&stream->rest, ' ')));
	replay->inserts = true;
	replay->cell =
		complex_insert(&replay->complex, replay->step + 1, label, dim, &replay->boundary, stream->lines.place);
	RESIZE(replay->names, replay->complex.cells.count);
	replay->names.at[replay->cell] = name;
	hash_table_insert(&replay->by_name, name_hash(name), replay->cell);
}

static bool leaves_first(const void *a, const void *b)
{
	return ((const struct departure *)a)->out < ((const struct departure *)b)->out;
}

static void take_cone_step(struct replay *replay)
{
	struct stream *stream = replay->stream;
	const Step step = (Step)replay->step + 1;
	replay->time = clock_time(&replay->clock, step);
	if (replay->departures.count && replay->departures.at[0].out == step) {
		replay->inserts = false;
		replay->cell = replay->departures.at[0].cell;
		HEAP_POP(replay->departures, leaves_first);
		if (replay->departures.count && replay->departures.at[0].out == step)
			STREAM_FAIL(stream, "step %u deletes two cells", step);
		return;
	}
	if (stream->tag != 'c')
		STREAM_FAIL(stream, "step %u inserts and deletes nothing", step);
	stream_take_number(stream, step, step, "IN, the next step that deletes nothing");
	const Step out = stream_take_later_step(stream, step, "OUT, a step of the zigzag after IN, or inf");
	read_cell(replay, step);
	if (out != NEVER)
		HEAP_PUSH(replay->departures, leaves_first, (struct departure){out, replay->cell});
	stream_next(stream);
}

static void read_numbered_step(struct replay *replay)
{
	struct stream *stream = replay->stream;
	const uint32_t number = stream_take_number(stream, 0, NONE, "a cell's number");
	replay->cell = replay->by_name.slots[slot_of_name(replay, number)].index;
	replay->inserts = stream->tag == 'i';
	if (replay->inserts != (replay->cell == NONE))
		STREAM_FAIL(stream,
			    replay->inserts ? "a cell in the complex has the number %u already"
					    : "no cell in the complex has the number %u",
			    number);
	if (replay->inserts)
		read_cell(replay, number);
	stream_expect_no_more(stream);
}

/* ---- either ---- */

static bool take_step(struct replay *replay)
{
	struct stream *stream = replay->stream;
	if (stream->header.kind == STREAM_CONE && !stream->header.chapters.stream) {
		if (replay->step < stream->header.steps)
			take_cone_step(replay);
		else if (stream->tag)
			stream_refuse_record(stream, "#end, since every step is taken,");
		return replay->step < stream->header.steps;
	}
	read_times(replay);
	if (!stream->tag)
		return false;
	if (stream->tag != 'i' && stream->tag != 'd')
		stream_refuse_record(stream, "i, d or t");
	(stream->header.kind == STREAM_CONE ? read_numbered_step : read_simplex)(replay);
	if (!replay->inserts)
		complex_check_free(&replay->complex, replay->cell, stream->lines.place);
	stream_next(stream);
	return true;
}

bool replay_next(struct replay *replay)
{
	if (replay->cell != NONE && !replay->inserts) {
		if (replay->names.count)
			hash_table_remove(&replay->by_name, slot_of_name(replay, replay->names.at[replay->cell]));
		complex_delete(&replay->complex, replay->cell);
	}
	replay->cell = NONE;
	if (!take_step(replay))
		return false;
	if (!replay->inserts)
		complex_check_free(&replay->complex, replay->cell, replay->stream->lines.place);
	replay->step++;
	if (!replay->timed)
		replay->time = decimal_of((int64_t)replay->step);
	return true;
}

void replay_close(struct replay *replay)
{
	struct stream *stream = replay->stream;
	if (stream->promised != NEVER && stream->promised != replay->step)
		STREAM_FAIL(stream, "the count line promises %u steps, but there are %llu", stream->promised,
			    (unsigned long long)replay->step);
	stream_close(stream);
	complex_free(&replay->complex);
	clock_free(&replay->clock);
	free(replay->time_text.at);
	free(replay->coming_text.at);
	for (size_t i = 0; i < COUNT_OF(replay->labels); i++)
		free(replay->labels[i].at);
	free(replay->vertices.at);
	free(replay->boundary.at);
	free(replay->departures.at);
	free(replay->by_name.slots);
	free(replay->names.at);
}
