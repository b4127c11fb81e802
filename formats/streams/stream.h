/* What the five streams share: a header, tagged records, `t` records and the closing `#end`. */
#ifndef STREAMS_STREAM_H
#define STREAMS_STREAM_H

#include "common/command/chapters.h"
#include "common/command/selection.h"
#include "common/text/lines.h"
#include "common/topology/bar.h"
#include "formats/streams/shards.h"

/* In the order of the pipeline, but for the last; a set of kinds is their sum. */
enum stream_kind { STREAM_ZIGZAG = 1, STREAM_CONE = 2, STREAM_REDUCED = 4, STREAM_APEX = 8, STREAM_PIECE = 16 };

struct header {
	enum stream_kind kind;
	Step steps;
	Field field;
	int max_dim; /* negative if not given */
	struct shards shards;
	struct chapters chapters; /* a stream in chapters is version 2, and its header has no steps */
	bool step_clock;	  /* of a piece: its times are the steps of a history that has no times */
};

struct stream {
	struct lines lines;
	struct header header;
	struct place head;	/* of the header */
	bool framed;		/* it has a header, and so needs `#end` */
	Step promised;		/* the count line of a bare zigzag, or NEVER */
	char tag;		/* of the current record, in lower case; 0 after the last */
	struct span line, rest; /* the current record, and its fields that are not yet taken */
	struct decimal until;	/* of the last `#until` line, if it has a text, which is in `until_text` */
	Text until_text;
	bool more; /* a `#more` line has been read */
};

/* Opens a stream of one of the accepted kinds, at its first record. */
struct stream *stream_open(const char *path, unsigned accepted);

/* The same, from a source that is open but unused, which it takes over. */
struct stream *stream_adopt(const struct byte_reader *source, unsigned accepted);

/* After the last record: moves on to a stream of the same kind that follows in the file, if any. */
bool stream_continue(struct stream *stream);

/* After the last record: fails if more follows, and frees the stream. */
void stream_close(struct stream *stream);

/* Frees a stream without reading the rest. */
void stream_abandon(struct stream *stream);

/* For a program whose result would pass for that of a whole history: fails if the stream has only a piece of one. */
void stream_refuse_piece(const struct stream *stream);

/* Whether the line, even if it is cut short, opens a record that ends a bar of an apex stream in chapters. */
bool stream_is_past_chain(const struct stream *stream);

bool stream_other_line(struct stream *stream, bool got_line);

/* Moves to the next record. */
static inline void stream_next(struct stream *stream)
{
	bool got_line = false;
	do {
		got_line = lines_next(&stream->lines, &stream->line);
		const struct span line = stream->line;
		if (got_line && line.length > 2 && line.at[1] == ' ' && line.at[0] >= 'a' &&
		    !stream->lines.last_line_open) {
			stream->tag = line.at[0];
			stream->rest = (struct span){line.at + 2, line.length - 2};
			return;
		}
	} while (!stream_other_line(stream, got_line));
}

#define STREAM_FAIL(stream, ...) fail_at((stream)->lines.place, __VA_ARGS__)

/* Fails on the current record; `expected` lists the tags that may stand here. */
_Noreturn void stream_refuse_record(const struct stream *stream, const char *expected);

/* Fails on the field that starts at `field`, which should have been `wanted`. */
_Noreturn void stream_refuse_field(const struct stream *stream, const char *field, const char *wanted);

/* True at the end of a field, whose space is skipped. */
static inline bool take_field_end(struct span *rest)
{
	return !rest->length || span_accept(rest, ' ');
}

static inline uint32_t stream_take_number(struct stream *stream, uint32_t least, uint32_t most, const char *wanted)
{
	struct span rest = stream->rest;
	uint32_t number = 0;
	if (!take_digits(&rest, &number) || !take_field_end(&rest) || number < least || number > most)
		stream_refuse_field(stream, stream->rest.at, wanted);
	stream->rest = rest;
	return number;
}

static ALWAYS_INLINE Dim stream_take_dim(struct stream *stream)
{
	const struct span rest = stream->rest;
	if (USUALLY(rest.length > 1 && is_digit(rest.at[0]) && rest.at[1] == ' ')) {
		span_skip(&stream->rest, 2);
		return (Dim)(rest.at[0] - '0');
	}
	return (Dim)stream_take_number(stream, 0, DIM_LIMIT, "a dimension within the limit of 63");
}

/* A step after `after`, or `inf`. */
static inline Step stream_take_later_step(struct stream *stream, Step after, const char *wanted)
{
	if (!stream->rest.length || is_digit(*stream->rest.at))
		return stream_take_number(stream, after + 1, stream->header.steps, wanted);
	const struct span field = take_field(&stream->rest);
	if (!span_is(field, "inf"))
		stream_refuse_field(stream, field.at, wanted);
	return NEVER;
}

/* Takes leading digits, up to LONG_STEP_LIMIT. */
static ALWAYS_INLINE bool take_long_digits(struct span *rest, uint64_t *number)
{
	const struct span start = *rest;
	uint32_t low = 0;
	if (take_digits(rest, &low)) {
		*number = low;
		return true;
	}
	size_t count = 0;
	while (count < start.length && is_digit(start.at[count]))
		count++;
	span_skip(rest, count);
	return span_to_count((struct span){start.at, count}, LONG_STEP_LIMIT, number);
}

/* A step from `least` on, or also `inf` if that is allowed. */
LongStep stream_take_long_step(struct stream *stream, LongStep least, bool inf, const char *wanted);

static inline void stream_expect_no_more(const struct stream *stream)
{
	if (stream->rest.length)
		stream_refuse_field(stream, stream->rest.at, "the end of the record");
}

/* The time of the `#until` line so far, if that is later than `last`, with a text that outlives the stream; and
 * otherwise a decimal with no text. */
struct decimal stream_until(const struct stream *stream, const struct decimal *last);

/* Reads the `t STEP TIME` records and the `#until` line, and closes the clock. */
void stream_read_clock(struct stream *stream, struct clock *clock);

/* The steps that end a bar so far. A zeroed set is empty; free `at` when done. */
typedef Words BarEnds;

/* Adds a bar's steps, and fails if one ends another bar already. */
void bar_ends_add(BarEnds *ends, const struct bar *bar, struct place place);

static inline bool bar_ends_has(const BarEnds *ends, Step step)
{
	return step / 64 < ends->count && ends->at[step / 64] & bit(step);
}

/* The header of the stream that a stage makes from this one, with its selection. */
struct header header_after(const struct header *in, enum stream_kind kind, Field field,
			   const struct selection *selection);

enum { COMING_STEPS = 0 };

/* The record `t STEP TIME`, or `t TIME` for COMING_STEPS. */
void put_time_record(Text *text, LongStep step, const struct decimal *time);

/* The line `#until TIME`, if the time has a text. It is a comment to a reader that does not know it. */
void put_until_line(Text *text, const struct decimal *until);

/* The line `#more`, if the data go on after a piece. */
void put_more_line(Text *text, bool more);

/* Writes the header, and the `t` records and the `#until` line if there is a clock. In chapters, a failure from
 * now on first writes the records that are in the buffer. */
void stream_write_head(const struct header *header, const struct clock *clock);

/* Writes the line `#shard ...`, which replaces the header's key once more shards have been read. */
void stream_write_shards(const struct shards *shards, const struct selection *selection);

/* Fails if a failure is held. Otherwise writes `#end`, and finishes the output. */
int stream_finish(void);

#endif
