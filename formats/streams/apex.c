#include "formats/streams/apex.h"

void apex_bar_free(struct apex_bar *bar)
{
	free(bar->horizontal.at);
	free(bar->vertical.at);
	free(bar->terms.at);
	free(bar->text.at);
}

/* ---- records ---- */

static struct bar read_bar_record(struct stream *stream)
{
	struct bar bar;
	if (stream->tag != 'b')
		stream_refuse_record(stream, "b, or h or v after one,");
	bar.birth = stream_take_number(stream, 1, stream->header.steps, "BIRTH, a step of the zigzag");
	bar.death = stream_take_later_step(stream, bar.birth, "DEATH, a step of the zigzag after BIRTH, or inf");
	bar.dim = (Dim)stream_take_number(stream, 0, DIM_LIMIT, "a dimension within the limit of 63");
	const struct span type = take_field(&stream->rest);
	bar.type = (uint8_t)bar_type_parse(type);
	if (bar.type == BAR_TYPES)
		stream_refuse_field(stream, type.at, "the type cc, co, oc or oo");
	stream_expect_no_more(stream);
	if (bar.death == NEVER && bar_dies_open(&bar))
		STREAM_FAIL(stream, "bar %u: wrong type %s: a death at step inf is closed", bar.birth,
			    bar_type_name(bar.type));
	return bar;
}

static void read_terms(struct stream *stream, struct apex_bar *bar)
{
	const Field field = stream->header.field;
	const char *start = stream->rest.at;
	const size_t offset = bar->text.count;
	put_span(&bar->text, stream->rest);
	for (struct span rest = stream->rest; rest.length;) {
		const struct span term = take_field(&rest);
		struct span label = term;
		Coef coef = 0;
		if (!take_digits(&label, &coef) || !span_accept(&label, ':') || !label.length || !coef || coef >= field)
			STREAM_FAIL(stream, "bar %u: expected a term COEF:LABEL with COEF from 1 to %u, not '%s'",
				    bar->bar.birth, field - 1, SHOWN(term));
		APPEND(bar->terms,
		       (struct apex_term){offset + (size_t)(label.at - start), (uint32_t)label.length, coef});
	}
}

static void read_chain_record(struct stream *stream, struct apex_bar *bar)
{
	const bool horizontal = stream->tag == 'h';
	struct apex_record record = {.first = (uint32_t)bar->terms.count, .line = stream->lines.place.line};
	record.from = stream_take_number(stream, 1, stream->header.steps, "a step of the zigzag");
	record.to = horizontal
			    ? stream_take_later_step(stream, record.from, "TO, a step of the zigzag after FROM, or inf")
			    : record.from;
	if (record.from < bar->bar.birth || record.to > bar->bar.death)
		STREAM_FAIL(stream, "bar %u: step %u: rule 2: the %c record reaches outside the bar", bar->bar.birth,
			    record.from < bar->bar.birth ? record.from : bar->bar.death, stream->tag);
	read_terms(stream, bar);
	record.end = narrow_index(bar->terms.count, "terms in one bar");
	ApexRecords *records = horizontal ? &bar->horizontal : &bar->vertical;
	APPEND(*records, record);
}

/* ---- several streams ---- */

static void join_stream(struct apex_reader *reader, struct stream *stream)
{
	struct clock clock = {0};
	const struct place place = stream->lines.place;
	stream_read_clock(stream, &clock);
	if (stream->header.field != reader->header.field)
		fail_at(place, "cannot merge: this stream is over Z/%u, and the first over Z/%u", stream->header.field,
			reader->header.field);
	if (!clock_equal(&clock, &reader->clock) || stream->header.max_dim != reader->header.max_dim)
		fail_at(place, "cannot merge: its steps, times or max-dim differ from the first stream's");
	reader->header.shards = shards_merge(reader->header.shards, stream->header.shards);
	clock_free(&clock);
}

static void advance(struct apex_reader *reader, struct apex_input *input)
{
	while (!input->stream->tag) {
		reader->header.shards = shards_merge(reader->header.shards, input->stream->header.shards);
		if (!stream_continue(input->stream))
			break;
		join_stream(reader, input->stream);
	}
	if (!input->stream->tag) {
		stream_close(input->stream);
		input->stream = NULL;
		return;
	}
	input->bar = read_bar_record(input->stream);
	bar_ends_add(&reader->ends, &input->bar, input->stream->lines.place);
}

static struct apex_input *earliest_input(const struct apex_reader *reader)
{
	struct apex_input *earliest = NULL;
	for (size_t i = 0; i < reader->inputs.count; i++) {
		struct apex_input *input = &reader->inputs.at[i];
		if (input->stream && (!earliest || input->bar.birth < earliest->bar.birth))
			earliest = input;
	}
	return earliest;
}

/* Reads the next bar that the selection admits, and that the ranking, if any, wants. */
static bool read_admitted(struct apex_reader *reader, const struct ranking *ranking, struct apex_bar *bar)
{
	for (struct apex_input *input = NULL; (input = earliest_input(reader));) {
		struct stream *stream = input->stream;
		bar->timed = bar_timed(&input->bar, &reader->clock);
		const bool wanted = selection_admits(reader->selection, &bar->timed) &&
				    (!ranking || ranking_wants(ranking, &bar->timed));
		bar->bar = input->bar;
		bar->place = stream->lines.place;
		bar->horizontal.count = bar->vertical.count = bar->terms.count = bar->text.count = 0;
		for (stream_next(stream); stream->tag == 'h' || stream->tag == 'v'; stream_next(stream))
			if (wanted)
				read_chain_record(stream, bar);
		advance(reader, input);
		if (wanted)
			return true;
	}
	return false;
}

static void discard_bar(void *bar)
{
	apex_bar_free(bar);
	free(bar);
}

static void find_winners(struct apex_reader *reader)
{
	struct ranking ranking = {.selection = reader->selection};
	struct apex_bar *bar = NEW(struct apex_bar, 1);
	while (read_admitted(reader, &ranking, bar)) {
		bar = ranking_add(&ranking, &bar->timed, bar);
		bar = bar ? bar : NEW(struct apex_bar, 1);
	}
	discard_bar(bar);
	reader->winners = ranking_finish(&ranking, BY_BIRTH, discard_bar);
}

void apex_open(struct apex_reader *reader, struct stream *first, struct operands files, struct selection *selection)
{
	first = first ? first : stream_open(files.at[0], STREAM_APEX);
	*reader = (struct apex_reader){
		.header = first->header, .head = {first->lines.place.file, 1}, .selection = selection};
	stream_read_clock(first, &reader->clock);
	selection_set_clock(selection, &reader->clock);
	selection_check_dims(selection, reader->header.max_dim, reader->head.file);
	for (size_t i = 0; i == 0 || i < files.count; i++) {
		APPEND(reader->inputs,
		       (struct apex_input){.stream = i ? stream_open(files.at[i], STREAM_APEX) : first});
		if (i)
			join_stream(reader, reader->inputs.at[reader->inputs.count - 1].stream);
		advance(reader, &reader->inputs.at[reader->inputs.count - 1]);
	}
	if (selection->top)
		find_winners(reader);
}

bool apex_next(struct apex_reader *reader, struct apex_bar *bar)
{
	if (reader->served < reader->winners.count) {
		struct apex_bar *winner = reader->winners.at[reader->served].payload;
		SWAP(struct apex_bar, *bar, *winner);
		discard_bar(winner);
	} else if (!read_admitted(reader, NULL, bar)) {
		return false;
	}
	reader->served++;
	return true;
}

void apex_close(struct apex_reader *reader)
{
	report_count("bars", reader->served);
	if (!reader->passes_shards_on && !reader->selection->shards)
		shards_note_missing(&reader->header.shards, reader->head);
	clock_free(&reader->clock);
	free(reader->ends.at);
	free(reader->inputs.at);
	ranked_free(&reader->winners);
}

/* ---- writing ---- */

static uint64_t by_range(const void *item)
{
	const struct piece *piece = item;
	return pack(piece->from, piece->to);
}

/* Pieces with one range share a record. */
static void put_records(Text *text, const struct cone *cone, char tag, const Pieces *pieces, Step least, Pieces *order)
{
	order->count = 0;
	for (size_t i = 0; i < pieces->count; i++) {
		const struct piece *piece = &pieces->at[i];
		if (piece->from >= least)
			APPEND(*order, *piece);
	}
	SORT(*order, by_range);
	for (size_t i = 0; i < order->count; i++) {
		const struct piece *piece = &order->at[i];
		const struct span label = cone_label(cone, piece->cell);
		char *cursor = text_room(text, (size_t)4 * NUMBER_ROOM + label.length);
		if (!i || by_range(piece - 1) != by_range(piece)) {
			cursor = emit_span(cursor, (struct span){(const char[]){'\n', tag, ' '}, 3});
			cursor = emit_number(cursor, piece->from);
			*cursor = ' ';
			cursor = tag == 'h' ? emit_step(cursor + 1, piece->to) : cursor;
		}
		*cursor++ = ' ';
		cursor = emit_number(cursor, piece->coef);
		*cursor++ = ':';
		text_commit(text, emit_padded(cursor, label));
	}
}

void put_prism(Text *text, const struct cone *cone, struct prism *prism)
{
	const struct bar *bar = &prism->bar;
	put_string(text, "b ");
	put_number(text, bar->birth);
	put_char(text, ' ');
	put_step(text, bar->death);
	put_char(text, ' ');
	put_number(text, bar->dim);
	put_char(text, ' ');
	put_span(text, (struct span){bar_type_name(bar->type), 2});
	put_records(text, cone, 'h', &prism->horizontal, bar->birth, &prism->scratch);
	put_records(text, cone, 'v', &prism->vertical, bar->birth + !bar_born_open(bar), &prism->scratch);
	put_char(text, '\n');
}
