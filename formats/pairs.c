#include "formats/pairs.h"

enum { PAIRS_A_BATCH = 64 };

/* A column as the stream names it: twice its cell's IN, plus one for the cone. */
typedef uint32_t ColumnName;

static ALWAYS_INLINE ColumnName column_name(const struct stream *stream, bool coned, Step in)
{
	if (!in || in > stream->header.steps)
		STREAM_FAIL(stream, "there is no cell %u", in);
	return 2 * in + coned;
}

static ALWAYS_INLINE Column named_column(const struct cone *cone, ColumnName name, struct place place)
{
	if (!cone_inserts(cone, name / 2))
		fail_at(place, "there is no cell %u", name / 2);
	return 2 * cone->cell_at.at[name / 2] + name % 2;
}

static ALWAYS_INLINE ColumnName take_name(struct stream *stream, const char *wanted)
{
	const char *start = stream->rest.at;
	const bool coned = stream->rest.length && *start == '^';
	Step in = 0;
	span_skip(&stream->rest, coned);
	if (!take_digits(&stream->rest, &in) || !take_field_end(&stream->rest))
		stream_refuse_field(stream, start, wanted);
	return column_name(stream, coned, in);
}

struct named_pair {
	ColumnName low, column;
	size_t line;
};

static ALWAYS_INLINE struct named_pair take_pair(struct stream *stream)
{
	if (stream->tag != 'p')
		stream_refuse_record(stream, "p");
	const ColumnName low = take_name(stream, "LOW, such as 7 or ^7");
	return (struct named_pair){low, take_name(stream, "COLUMN, such as 7 or ^7"), stream->lines.place.line};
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

/* False for a pair that is no bar. */
static ALWAYS_INLINE bool accept_pair(struct pair_reader *reader, const struct named_pair *named, struct pair *pair, struct bar *bar)
{
	const struct place place = {reader->stream->lines.place.file, named->line};
	pair->low = named_column(reader->cone, named->low, place);
	pair->column = named_column(reader->cone, named->column, place);
	pair_check(reader->cone, *pair, place);
	*bar = pair_bar(reader->cone, *pair);
	if (bar->birth > reader->cone->clock.steps)
		return false;
	bar_ends_add(&reader->ends, bar, place);
	return true;
}

bool pairs_next(struct pair_reader *reader, struct pair *pair, struct bar *bar)
{
	if (reader->started)
		stream_next(reader->stream);
	reader->started = true;
	for (; reader->stream->tag; stream_next(reader->stream)) {
		const struct named_pair named = take_pair(reader->stream);
		if (accept_pair(reader, &named, pair, bar))
			return true;
	}
	free(reader->ends.at);
	return false;
}

void pairs_take_terms(struct pair_reader *reader, Chain *chain)
{
	const struct cone *cone = reader->cone;
const Field field = reader->stream->header.field;
const size_t first = chain->count;
	for (struct span rest = reader->stream->rest; rest.length;) {
		const char *start = rest.at;
		struct integer coef;
		bool coned = false;
		Step name = 0;
		if (!take_term(&rest, &coef, &coned, &name))
			stream_refuse_field(reader->stream, start, "a term such as 7, -^7 or 2:7");
		const ColumnName column = column_name(reader->stream, coned, name);
		PREFETCH(&cone->cell_at.at[name]);
		PUSH(*chain, (struct term){column, field_residue(field, coef.negative, coef.size)});
	}
	for (size_t i = first; i < chain->count; i++)
		chain->at[i].index = named_column(cone, chain->at[i].index, reader->stream->lines.place);
}

/* Without their terms, pairs can be looked up in batches, so that the cache misses overlap. */
struct batch {
	struct pair_reader reader;
	struct named_pair waiting[PAIRS_A_BATCH];
	size_t count;
	Bars bars;
};

static void accept_batch(void *context)
{
	struct batch *batch = context;
	const struct cone *cone = batch->reader.cone;
	const size_t count = batch->count;
	batch->count = 0;
	for (size_t i = 0; i < count; i++) {
		PREFETCH(&cone->cells.at[cone->cell_at.at[batch->waiting[i].low / 2]]);
		PREFETCH(&cone->cells.at[cone->cell_at.at[batch->waiting[i].column / 2]]);
	}
	RESERVE(batch->bars, count);
	for (size_t i = 0; i < count; i++) {
		struct pair pair;
		batch->bars.count += accept_pair(&batch->reader, &batch->waiting[i], &pair, &batch->bars.at[batch->bars.count]);
	}
}

Bars pairs_read_bars(struct stream *stream, const struct cone *cone)
{
	struct batch batch = {.reader = {.stream = stream, .cone = cone}};
	report_before_failing(accept_batch, &batch);
	for (; stream->tag; stream_next(stream)) {
		const struct named_pair named = take_pair(stream);
		PREFETCH(&cone->cell_at.at[named.low / 2]);
		PREFETCH(&cone->cell_at.at[named.column / 2]);
		batch.waiting[batch.count++] = named;
		if (batch.count == PAIRS_A_BATCH)
			accept_batch(&batch);
	}
	report_before_failing(NULL, NULL);
	accept_batch(&batch);
	free(batch.reader.ends.at);
	bars_sort(&batch.bars);
	return batch.bars;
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
