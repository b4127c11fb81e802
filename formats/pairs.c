#include "formats/pairs.h"

static ALWAYS_INLINE Column named_column(const struct pair_reader *reader, bool coned, Step name)
{
	const struct cone *cone = reader->cone;
	if (!name || name > cone->clock.steps || !cone_inserts(cone, name))
		STREAM_FAIL(reader->stream, "there is no cell %u", name);
	return 2 * cone->cell_at.at[name] + coned;
}

static Column take_column(const struct pair_reader *reader, const char *wanted)
{
	struct span *rest = &reader->stream->rest;
	const char *start = rest->at;
	const bool coned = span_accept(rest, '^');
	Step name = 0;
	if (!take_digits(rest, &name) || !take_field_end(rest))
		stream_refuse_field(reader->stream, start, wanted);
	return named_column(reader, coned, name);
}

void pair_check(const struct cone *cone, struct pair pair, struct place place)
{
	if (column_rank(cone, pair.low) >= column_rank(cone, pair.column))
		fail_at(place, "%s%u and %s%u are no pair: the row does not come before the column",
			COLUMN_NAME(cone, pair.low), COLUMN_NAME(cone, pair.column));
	if (column_dim(cone, pair.low) + 1 != column_dim(cone, pair.column))
		fail_at(place, "%s%u and %s%u are no pair: their dimensions are %u and %u", COLUMN_NAME(cone, pair.low),
			COLUMN_NAME(cone, pair.column), column_dim(cone, pair.low), column_dim(cone, pair.column));
	if (pair_bar(cone, pair).dim > DIM_LIMIT)
		fail_at(place, "%s%u and %s%u are no pair: their bar would have dimension -1",
			COLUMN_NAME(cone, pair.low), COLUMN_NAME(cone, pair.column));
}

bool pairs_next(struct pair_reader *reader, struct pair *pair, struct bar *bar)
{
	struct stream *stream = reader->stream;
	do {
		if (reader->started)
			stream_next(stream);
		reader->started = true;
		if (!stream->tag) {
			free(reader->ends.at);
			return false;
		}
		if (stream->tag != 'p')
			stream_refuse_record(stream, "p");
		pair->low = take_column(reader, "LOW, such as 7 or ^7");
		pair->column = take_column(reader, "COLUMN, such as 7 or ^7");
		pair_check(reader->cone, *pair, stream->lines.place);
		*bar = pair_bar(reader->cone, *pair);
	} while (bar->birth > reader->cone->clock.steps);
	bar_ends_add(&reader->ends, bar, stream->lines.place);
	return true;
}

void pairs_take_terms(struct pair_reader *reader, Chain *chain)
{
	const Field field = reader->stream->header.field;
	for (struct span rest = reader->stream->rest; rest.length;) {
		const char *start = rest.at;
		struct integer coef;
		bool coned = false;
		Step name = 0;
		if (!take_term(&rest, &coef, &coned, &name))
			stream_refuse_field(reader->stream, start, "a term such as 7, -^7 or 2:7");
		PUSH(*chain,
		     (struct term){named_column(reader, coned, name), field_residue(field, coef.negative, coef.size)});
	}
}

Bars pairs_read_bars(struct stream *stream, const struct cone *cone)
{
	struct pair_reader reader = {.stream = stream, .cone = cone};
	Bars bars = {0};
	struct pair pair;
	struct bar bar;
	while (pairs_next(&reader, &pair, &bar))
		PUSH(bars, bar);
	bars_sort(&bars);
	return bars;
}

static char *emit_column(char *cursor, const struct cone *cone, Column column)
{
	*cursor = '^';
	return emit_number(cursor + is_cone(column), cone->cells.at[column_cell(column)].in);
}

void put_pair(Text *text, const struct cone *cone, Field field, struct pair pair, const struct term *terms,
	      size_t count)
{
	char *cursor = emit_span(text_room(text, TERM_ROOM * (count + 2)), span_of("p "));
	cursor = emit_column(cursor, cone, pair.low);
	*cursor++ = ' ';
	cursor = emit_column(cursor, cone, pair.column);
	for (size_t i = 0; i < count; i++) {
		const bool minus_one = field > 2 && terms[i].coef == field - 1;
		cursor = emit_coefficient(cursor, (struct integer){minus_one, minus_one ? 1 : terms[i].coef});
		cursor = emit_column(cursor, cone, terms[i].index);
	}
	*cursor++ = '\n';
	text_commit(text, cursor);
}
