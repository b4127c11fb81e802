#include "formats/streams/stream.h"

#include "common/text/output.h"
#include "common/topology/field.h"
#include "formats/content/expect.h"
#include "formats/content/recognise.h"

/* The program that makes each stream of the one before. */
static const char *const makers[] = {"", "zz2cone", "conereduce", "liftcycles"};

enum { WHOLE_VERSION = 1, CHAPTERED_VERSION = 2, TAG_CUT = '\n' };

#define CUT_SHORT "the stream is cut short: it has no #end"

/* That of the first of these kinds. */
static enum format format_of(unsigned kinds)
{
	return (enum format)lowest_bit(kinds);
}

static void check_kind(const struct stream *stream, unsigned accepted)
{
	const enum format found = format_of(stream->header.kind), wanted = format_of(accepted);
	Text stages = {0};
	if (stream->header.kind & accepted)
		return;
	if (accepted == STREAM_PIECE)
		STREAM_FAIL(stream,
			    "this is %s, not a piece: conereduce writes one if the front end or zz2cone has --piece",
			    format_name(found));
	if (found > wanted)
		refuse_format(stream->lines.place, found, format_name(wanted));
	for (size_t i = found + 1; i <= wanted && i < COUNT_OF(makers); i++)
		put_format(&stages, "%s%s", stages.count ? " | " : "", makers[i]);
	STREAM_FAIL(stream, "this is %s, not %s: pass it through %s first", format_name(found), format_name(wanted),
		    stages.at);
}

static void read_chapter_key(struct stream *stream, struct span key, struct span value)
{
	struct chapters *chapters = &stream->header.chapters;
	uint64_t count = 0;
	if (span_is(key, "chapter")) {
		if (!span_is(value, "auto") && (!span_to_count(value, STEP_LIMIT, &count) || !count))
			STREAM_FAIL(stream, "chapter '%s' is neither auto nor a count of steps", SHOWN(value));
		chapters->steps = (uint32_t)count;
	} else if (span_is(key, "every")) {
		if (!decimal_parse(span_keep(&option_arena, value), &chapters->every) ||
		    decimal_compare(&chapters->every, &(struct decimal){0}) <= 0)
			STREAM_FAIL(stream, "every '%s' is not a length of time above 0", SHOWN(value));
	} else if (span_is(key, "span")) {
		if (!piece_span_parse(&option_arena, value, &chapters->piece))
			STREAM_FAIL(stream, "span '%s' is not two times A:B with A at most B", SHOWN(value));
	} else if (span_is(key, "clock")) {
		stream->header.step_clock = span_is(value, "steps");
	}
}

static void read_keys(struct stream *stream, struct span rest)
{
	struct header *header = &stream->header;
	while (rest.length) {
		const struct span key = take_field(&rest), value = take_field(&rest);
		uint64_t count = 0;
		if (header->chapters.stream)
			read_chapter_key(stream, key, value);
		if (span_is(key, "steps") && !header->chapters.stream) {
			if (!span_to_count(value, STEP_LIMIT, &count))
				STREAM_FAIL(stream, "steps '%s' is not a count within the limit of %u", SHOWN(value),
					    STEP_LIMIT);
			header->steps = (Step)count;
		} else if (span_is(key, "max-dim")) {
			if (!span_to_count(value, DIM_LIMIT, &count))
				STREAM_FAIL(stream, "max-dim '%s' is not a dimension within the limit of %d",
					    SHOWN(value), DIM_LIMIT);
			header->max_dim = (int)count;
		} else if (span_is(key, "shard")) {
			if (!shards_parse(value, &header->shards))
				STREAM_FAIL(stream, "shard '%s' is not of the form I/N", SHOWN(value));
		} else if (span_is(key, "field") && !field_parse(value, &header->field)) {
			STREAM_FAIL(stream, "field '%s' is not a prime below 2^31", SHOWN(value));
		}
	}
	if (header->steps == NEVER && header->kind != STREAM_ZIGZAG && !header->chapters.stream)
		STREAM_FAIL(stream, "the header lacks 'steps N'");
	if (header->kind == STREAM_PIECE && !header->chapters.piece.given)
		STREAM_FAIL(stream, "the header lacks 'span A:B'");
}

/* A piece has one version, which is in chapters. */
static void read_version(struct stream *stream, uint64_t version)
{
	const bool piece = stream->header.kind == STREAM_PIECE;
	if (version != WHOLE_VERSION && (piece || version != CHAPTERED_VERSION))
		STREAM_FAIL(stream, "this is version %u of the %s format, and this release reads %s", (unsigned)version,
			    stream_words[format_of(stream->header.kind)], piece ? "version 1" : "versions 1 and 2");
	stream->header.chapters.stream = piece || version == CHAPTERED_VERSION;
}

/* Reads comments up to a header or a record, which is left in `line`. False at the end of the file. */
static bool seek_header(struct stream *stream, unsigned accepted)
{
	stream->header = (struct header){.kind = STREAM_ZIGZAG, .steps = NEVER, .field = 2, .max_dim = -1};
	stream->framed = false;
	stream->until = (struct decimal){0};
	lines_restyle(&stream->lines, LINES_COMMAS, ROW_LIMIT);
	while (lines_next(&stream->lines, &stream->line)) {
		struct span rest = stream->line;
		uint64_t version = 0;
		if (rest.length && *rest.at != '#')
			return true;
		const enum format format = recognise_header(&rest, &version);
		if (format == FORMAT_OTHER)
			continue;
		stream->header.kind = (enum stream_kind)bit(format);
		stream->head = stream->lines.place;
		stream->framed = true;
		read_version(stream, version);
		check_kind(stream, accepted);
		read_keys(stream, rest);
		if (format != FORMAT_ZIGZAG)
			lines_restyle(&stream->lines, LINES_TIDY, RECORD_LIMIT);
		stream_next(stream);
		return true;
	}
	return false;
}

/* Only a zigzag may come without a header. */
static void open_bare(struct stream *stream, unsigned accepted)
{
	struct span rest = stream->line;
	const struct span first = take_field(&rest), second = take_field(&rest);
	uint64_t count = 0;
	const bool counted = !second.length && span_to_count(first, STEP_LIMIT, &count);
	if (!counted && !span_is(first, "i") && !span_is(first, "d") && !span_is(first, "t"))
		STREAM_FAIL(stream,
			    "this is not %s: it opens with '%s'; raw data goes through zzgraph, zzrips, zzlevel, "
			    "zzcube or zzimport first",
			    format_name(format_of(accepted)), SHOWN(stream->line));
	check_kind(stream, accepted);
	if (counted) {
		stream->promised = (Step)count;
		stream_next(stream);
	} else {
		stream_other_line(stream, true);
	}
}

struct stream *stream_open(const char *path, unsigned accepted)
{
	struct byte_reader source;
	bytes_open(&source, path);
	return stream_adopt(&source, accepted);
}

struct stream *stream_adopt(const struct byte_reader *source, unsigned accepted)
{
	struct stream *stream = NEW(struct stream, 1);
	struct byte_reader own = *source;
	expect_format(&own, &(struct expectation){format_name(format_of(accepted)), STREAM_FORMATS | FORMAT(STEPS),
						  ROW_FORMATS, true});
	stream->promised = NEVER;
	lines_adopt(&stream->lines, &own, LINES_COMMAS, ROW_LIMIT);
	if (!seek_header(stream, accepted))
		STREAM_FAIL(stream, "no input: there is no header and no record");
	if (!stream->framed)
		open_bare(stream, accepted);
	return stream;
}

bool stream_continue(struct stream *stream)
{
	const bool more = seek_header(stream, stream->header.kind);
	if (more && !stream->framed)
		STREAM_FAIL(stream, "a record follows #end");
	return more;
}

void stream_close(struct stream *stream)
{
	if (stream_continue(stream))
		fail_at(stream->head, "a second stream follows #end");
	stream_abandon(stream);
}

void stream_abandon(struct stream *stream)
{
	lines_close(&stream->lines);
	free(stream->until_text.at);
	free(stream);
}

void stream_refuse_piece(const struct stream *stream)
{
	if (stream->header.chapters.piece.given)
		fail_at(stream->head, "this is only the piece %s of a history: make %s without --piece",
			SHOWN_SPAN(&stream->header.chapters.piece), format_name(format_of(stream->header.kind)));
}

/* Any line that is not of the form `#shard I/N`, `#until TIME` or `#more` is a comment. */
static void read_remark(struct stream *stream, struct span line)
{
	const struct span key = span_cut(&line, ' ');
	struct shards shards;
	struct decimal until;
	if (span_equal(key, span_of("#shard")) && shards_parse(line, &shards))
		stream->header.shards = shards;
	if (span_equal(key, span_of("#until")) && decimal_parse(line, &until))
		stream->until = decimal_copy(&stream->until_text, &until);
	stream->more |= span_equal(key, span_of("#more")) && !line.length && stream->header.chapters.piece.given;
}

bool stream_is_past_chain(const struct stream *stream)
{
	struct span rest = span_trim(stream->line);
	const struct span tag = take_field(&rest);
	return stream->header.kind == STREAM_APEX && stream->header.chapters.stream && tag.length == 1 &&
	       span_has(span_of("bten"), lower_case(*tag.at));
}

/* Everything but a plain record. False for a line to skip. */
bool stream_other_line(struct stream *stream, bool got_line)
{
	struct span rest = stream->line;
	uint64_t version = 0;
	const bool end = got_line && span_is(rest, "#end");
	stream->tag = 0;
	if (stream->framed && !end && (!got_line || stream->lines.last_line_open)) {
		if (!got_line || !stream_is_past_chain(stream))
			STREAM_FAIL(stream, CUT_SHORT);
		stream->tag = TAG_CUT;
		return true;
	}
	if (end || !got_line)
		return true;
	if (!rest.length || *rest.at == '#') {
		read_remark(stream, rest);
		if (recognise_header(&rest, &version) != FORMAT_OTHER)
			STREAM_FAIL(stream, "a new stream starts before the #end of this one");
		return false;
	}
	const struct span tag = take_field(&rest);
	stream->tag = (char)(tag.length == 1 ? lower_case(*tag.at) : '?');
	stream->rest = rest;
	return true;
}

void stream_refuse_record(const struct stream *stream, const char *expected)
{
	struct span rest = stream->line;
	const struct span tag = take_field(&rest);
	if (stream->tag == TAG_CUT)
		STREAM_FAIL(stream, CUT_SHORT);
	STREAM_FAIL(stream, "unexpected record '%s': expected %s here", SHOWN(tag), expected);
}

void stream_refuse_field(const struct stream *stream, const char *field, const char *wanted)
{
	struct span rest = span_between(field, stream->line.at + stream->line.length);
	const struct span found = take_field(&rest);
	if (!found.length)
		STREAM_FAIL(stream, "the record ends early: expected %s", wanted);
	STREAM_FAIL(stream, "expected %s, not '%s'", wanted, SHOWN(found));
}

LongStep stream_take_long_step(struct stream *stream, LongStep least, bool inf, const char *wanted)
{
	const struct span field = take_field(&stream->rest);
	uint64_t step = 0;
	if (inf && span_is(field, "inf"))
		return LONG_NEVER;
	if (!span_to_count(field, LONG_STEP_LIMIT, &step) || step < least)
		stream_refuse_field(stream, field.at, wanted);
	return step;
}

struct decimal stream_until(const struct stream *stream, const struct decimal *last)
{
	return decimal_keep(&option_arena, time_if_later(&stream->until, last));
}

void stream_read_clock(struct stream *stream, struct clock *clock)
{
	for (Step first = 0; stream->tag == 't'; stream_next(stream)) {
		first = first ? stream_take_number(stream, first + 1, stream->header.steps,
						   "a later step of the zigzag")
			      : stream_take_number(stream, 1, 1, "step 1, where the times start");
		clock_add(clock, first, take_field(&stream->rest), stream->lines.place);
		stream_expect_no_more(stream);
	}
	clock_close(clock, stream->header.steps);
	clock_extend(clock, &stream->until);
}

static void claim_end(BarEnds *ends, Step step, const struct bar *bar, struct place place)
{
	while (ends->count <= step / 64)
		PUSH(*ends, 0);
	if (bar_ends_has(ends, step))
		fail_at(place, "bar %u: step %u ends two bars", bar->birth, step);
	ends->at[step / 64] |= bit(step);
}

void bar_ends_add(BarEnds *ends, const struct bar *bar, struct place place)
{
	claim_end(ends, bar->birth, bar, place);
	if (bar->death != NEVER)
		claim_end(ends, bar->death, bar, place);
}

struct header header_after(const struct header *in, enum stream_kind kind, Field field,
			   const struct selection *selection)
{
	struct header header = *in;
	header.kind = kind;
	header.field = field;
	header.shards = shards_select(in->shards, selection->shard, selection->shards);
	return header;
}

void put_time_record(Text *text, LongStep step, const struct decimal *time)
{
	char *cursor = emit_span(text_room(text, (size_t)3 * LONG_NUMBER_ROOM + time->length), span_of("t "));
	if (step != COMING_STEPS) {
		cursor = emit_long_number(cursor, step);
		*cursor++ = ' ';
	}
	cursor = emit_decimal(cursor, time);
	*cursor++ = '\n';
	text_commit(text, cursor);
}

void put_until_line(Text *text, const struct decimal *until)
{
	if (!until->text)
		return;
	put_string(text, "#until ");
	put_decimal(text, until);
	put_char(text, '\n');
}

void put_more_line(Text *text, bool more)
{
	put_string(text, more ? "#more\n" : "");
}

void stream_write_head(const struct header *header, const struct clock *clock)
{
	const struct chapters *chapters = &header->chapters;
	put_format(&output, "#%s %d", stream_words[format_of(header->kind)],
		   chapters->stream && header->kind != STREAM_PIECE ? CHAPTERED_VERSION : WHOLE_VERSION);
	if (header->kind >= STREAM_CONE && !chapters->stream)
		put_format(&output, " steps %u", header->steps);
	if (header->kind >= STREAM_REDUCED)
		put_format(&output, " field %u", header->field);
	if (header->max_dim >= 0)
		put_format(&output, " max-dim %d", header->max_dim);
	if (chapters->steps)
		put_format(&output, " chapter %u", chapters->steps);
	if (chapters->every.text) {
		put_string(&output, " every ");
		put_decimal(&output, &chapters->every);
	}
	if (chapters->stream && !chapters_are_forced(chapters))
		put_string(&output, " chapter auto");
	if (chapters->piece.given) {
		put_string(&output, " span ");
		put_piece_span(&output, &chapters->piece);
		put_string(&output, header->step_clock ? " clock steps" : "");
	}
	if (header->shards.held_count < header->shards.count) {
		put_string(&output, " shard ");
		put_shards(&output, &header->shards);
	}
	put_char(&output, '\n');
	if (chapters->stream)
		output_flush_before_failing();
	for (size_t i = 0; clock && i < clock->ticks.count; i++) {
		put_time_record(&output, clock->ticks.at[i].first, &clock->ticks.at[i].time);
		output_spill();
	}
	if (clock)
		put_until_line(&output, &clock->until);
}

void stream_write_shards(const struct shards *shards, const struct selection *selection)
{
	const struct shards selected = shards_select(*shards, selection->shard, selection->shards);
	put_string(&output, "#shard ");
	put_shards(&output, &selected);
	put_char(&output, '\n');
}

int stream_finish(void)
{
	report_held_failure();
	put_string(&output, "#end\n");
	return output_finish();
}
