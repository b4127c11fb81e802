/* What reduced and apex streams in chapters share: moments, bars in order of death, `e` and `n`. */
#ifndef STREAMS_CHAPTER_RECORDS_H
#define STREAMS_CHAPTER_RECORDS_H

#include "formats/streams/stream.h"

enum { MOMENT_ROOM = LONG_NUMBER_ROOM + 2 * DECIMAL_REACH + 16 };

/* STEP, STEP@TIME or inf. */
static inline char *emit_moment(char *cursor, const struct moment *moment)
{
	cursor = emit_long_step(cursor, moment->step);
	if (!moment->time.text)
		return cursor;
	*cursor++ = '@';
	return emit_span(cursor, decimal_text(&moment->time));
}

/* Takes a moment from step `least` on. Its time borrows the line. */
void stream_take_moment(struct stream *stream, LongStep least, bool inf, const char *wanted, struct moment *moment);

/* Takes the DIM and TYPE that follow a bar's ends. */
void stream_take_kind(struct stream *stream, struct timed_bar *bar);

/* Where a stream is in the order of its bars. A zeroed one is at the start. */
struct bar_sequence {
	LongStep birth, death; /* of the last bar */
	LongStep latest;       /* of all their steps */
	bool timed;	       /* their times are not just their steps */
	bool ended;	       /* the `n` record has been read */
	struct moment end;
	struct decimal until; /* if it has a text, the last time of the data, which is later than the end's */
};

/* Fails unless the bar may come next. */
void sequence_add_bar(struct bar_sequence *sequence, const struct timed_bar *bar, struct place place);

/* Reads the `n` record, and tells the selection. */
void sequence_read_end(struct bar_sequence *sequence, struct stream *stream, struct selection *selection);

/* The `n` record, after the `#until` line if there is one. */
void put_end_records(Text *text, const struct moment *end, const struct decimal *until);

/* After the last record. */
void sequence_finish(const struct bar_sequence *sequence, const struct stream *stream);

/* A `p` record as far as its terms, or a piece's record that opens in the same way. */
void put_bar_head(Text *text, char tag, const struct timed_bar *bar);
void stream_take_bar_ends(struct stream *stream, struct timed_bar *bar);

/* The same for a bar that must come next in a sequence. */
void stream_take_bar_head(struct stream *stream, struct bar_sequence *sequence, struct timed_bar *bar);

#endif
