#include "formats/streams/pair_records.h"

#include "common/text/ordered_output.h"
#include "common/topology/pairing.h"

enum { PAIRS_A_TASK = 4096, PAIRS_A_BATCH = 64 };

#define NO_SUCH_CELL "there is no cell %u"
#define END_NAME(end) (end_name(end).text)

struct shown end_name(struct bar_end end)
{
	struct shown name = {{'^'}};
	*emit_number(name.text + end_is_cone(end), end.name) = '\0';
	return name;
}

/* A column as the stream names it. */
struct column_name {
	Step in;
	bool coned;
};

static ALWAYS_INLINE struct column_name take_name(struct stream *stream, const char *wanted)
{
	const char *start = stream->rest.at;
	struct column_name name = {0, stream->rest.length && *start == '^'};
	span_skip(&stream->rest, name.coned);
	if (stream->tag != 'p')
		stream_refuse_record(stream, "p");
	if (!take_digits(&stream->rest, &name.in) || !take_field_end(&stream->rest))
		stream_refuse_field(stream, start, wanted);
	return name;
}

static ALWAYS_INLINE Column named_column(const struct pair_reader *reader, struct column_name name)
{
	const struct cone *cone = reader->cone;
	if (!name.in || name.in > cone->clock.steps || !cone_inserts(cone, name.in))
		STREAM_FAIL(reader->stream, NO_SUCH_CELL, name.in);
	return 2 * cone->cell_at.at[name.in] + name.coned;
}

static ALWAYS_INLINE struct bar checked_bar(struct bar_end low, struct bar_end column, Step steps, struct place place)
{
	const struct bar bar = ends_bar(low, column, steps);
	const int low_dim = low.dim + end_is_cone(low), column_dim = column.dim + end_is_cone(column);
	if ((end_is_cone(low) ? ~low.step : low.step) >= (end_is_cone(column) ? ~column.step : column.step))
		fail_at(place, "%s and %s are no pair: the row does not come before the column", END_NAME(low),
			END_NAME(column));
	if (low_dim + 1 != column_dim)
		fail_at(place, "%s and %s are no pair: their dimensions are %d and %d", END_NAME(low), END_NAME(column),
			low_dim, column_dim);
	if (bar.dim > DIM_LIMIT)
		fail_at(place, "%s and %s are no pair: their bar would have dimension -1", END_NAME(low),
			END_NAME(column));
	return bar;
}

struct bar pair_checked_bar(const struct cone *cone, struct pair pair, struct place place)
{
	return checked_bar(column_end(cone, pair.low), column_end(cone, pair.column), cone->clock.steps, place);
}

bool pairs_next(struct pair_reader *reader, struct pair *pair, struct bar *bar)
{
	struct stream *stream = reader->stream;
	if (reader->started)
		stream_next(stream);
	reader->started = true;
	for (; stream->tag; stream_next(stream)) {
		pair->low = named_column(reader, take_name(stream, "LOW, such as 7 or ^7"));
		pair->column = named_column(reader, take_name(stream, "COLUMN, such as 7 or ^7"));
		*bar = pair_checked_bar(reader->cone, *pair, stream->lines.place);
		if (bar->birth <= stream->header.steps) {
			bar_ends_add(&reader->ends, bar, stream->lines.place);
			return true;
		}
	}
	free(reader->ends.at);
	return false;
}

/* The names are looked up in a loop of their own, so that the cache misses overlap. */
void pairs_take_terms(struct pair_reader *reader, Chain *chain)
{
	const Field field = reader->stream->header.field;
	const size_t first = chain->count;
	for (struct span rest = reader->stream->rest; rest.length;) {
		const char *start = rest.at;
		struct integer coef;
		struct column_name name;
		if (!take_term(&rest, &coef, &name.coned, &name.in) || name.in > STEP_LIMIT)
			stream_refuse_field(reader->stream, start, "a term such as 7, -^7 or 2:7");
		PUSH(*chain, (struct term){2 * name.in + name.coned, field_residue(field, coef.negative, coef.size)});
	}
	for (size_t i = first; i < chain->count; i++)
		chain->at[i].index =
			named_column(reader, (struct column_name){chain->at[i].index / 2, chain->at[i].index % 2});
}

/* Records are looked up in batches, so that the cache misses overlap. */
struct bar_reader {
	const struct lives *lives;
	BarEnds ends;
	Bars bars;
	struct waiting_pair {
		struct column_name low, column;
		struct place place;
	} waiting[PAIRS_A_BATCH];
	size_t count;
};

static ALWAYS_INLINE struct column_name ask_for_end(struct stream *stream, const struct lives *lives,
						    const char *wanted)
{
	const struct column_name name = take_name(stream, wanted);
	if (name.in < lives->outs.count) {
		PREFETCH(&lives->outs.at[name.in]);
		PREFETCH(&lives->dims.at[name.in]);
	}
	return name;
}

static ALWAYS_INLINE struct bar_end named_end(const struct lives *lives, struct column_name name, struct place place)
{
	if (name.in >= lives->outs.count || !lives->outs.at[name.in])
		fail_at(place, NO_SUCH_CELL, name.in);
	return (struct bar_end){name.in, name.coned ? lives->outs.at[name.in] : name.in, lives->dims.at[name.in]};
}

static void look_up_pairs(void *context)
{
	struct bar_reader *reader = context;
	const Step steps = reader->lives->clock.steps;
	report_before_failing(NULL, NULL);
	for (const struct waiting_pair *pair = reader->waiting; reader->count; pair++, reader->count--) {
		const struct bar_end low = named_end(reader->lives, pair->low, pair->place);
		const struct bar_end column = named_end(reader->lives, pair->column, pair->place);
		const struct bar bar = checked_bar(low, column, steps, pair->place);
		if (bar.birth <= steps) {
			bar_ends_add(&reader->ends, &bar, pair->place);
			APPEND(reader->bars, bar);
		}
	}
	report_before_failing(look_up_pairs, reader);
}

Bars pairs_read_bars(struct stream *stream, const struct lives *lives)
{
	struct bar_reader reader = {.lives = lives};
	report_before_failing(look_up_pairs, &reader);
	for (; stream->tag; stream_next(stream)) {
		struct waiting_pair *pair = &reader.waiting[reader.count];
		pair->low = ask_for_end(stream, lives, "LOW, such as 7 or ^7");
		pair->column = ask_for_end(stream, lives, "COLUMN, such as 7 or ^7");
		pair->place = stream->lines.place;
		if (++reader.count == PAIRS_A_BATCH)
			look_up_pairs(&reader);
	}
	look_up_pairs(&reader);
	report_before_failing(NULL, NULL);
	free(reader.ends.at);
	bars_sort(&reader.bars);
	return reader.bars;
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
		cursor = emit_coefficient(cursor, integer_of(terms[i].coef, field));
		cursor = emit_column(cursor, cone, terms[i].index);
	}
	*cursor++ = '\n';
	text_commit(text, cursor);
}

struct listing {
	const struct cone *cone;
	const Step *deaths;
	const Bars *bars;
};

static void put_pairs(void *context, size_t task, unsigned worker, Text *text)
{
	const struct listing *listing = context;
	const struct bar *bars = listing->bars->at;
	const size_t end = MIN((task + 1) * PAIRS_A_TASK, listing->bars->count);
	(void)worker;
	for (size_t i = task * PAIRS_A_TASK; i < end; i++) {
		if (i + 32 < end)
			pairing_look_ahead(listing->cone, listing->deaths, bars[i + 16].birth, bars[i + 32].birth);
		put_pair(text, listing->cone, 2, pairing_pair(listing->cone, listing->deaths, bars[i].birth), NULL, 0);
	}
}

void pairs_write(const struct cone *cone, const Step *deaths, const Bars *bars, unsigned threads)
{
	struct listing listing = {cone, deaths, bars};
	parallel_write(threads_for(threads, bars->count), bars->count / PAIRS_A_TASK + 1, put_pairs, &listing);
	report_count("bars", bars->count);
}
