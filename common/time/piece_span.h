/* The times of a piece: it opens with the complex at its start, and takes the steps after that, through its end. */
#ifndef TIME_PIECE_SPAN_H
#define TIME_PIECE_SPAN_H

#include "common/text/decimal.h"

/* A zeroed one is no piece, but the whole history. */
struct piece_span {
	bool given;
	struct decimal start, end; /* without text if left out */
};

enum side { BEFORE_PIECE, IN_PIECE, AFTER_PIECE };

/* A:B, where each is a number, a date or nothing, and A is at most B. Its texts are kept in the arena. */
bool piece_span_parse(struct arena *arena, struct span text, struct piece_span *span);
void put_piece_span(Text *text, const struct piece_span *span);

struct shown piece_span_shown(const struct piece_span *span);
#define SHOWN_SPAN(span) (piece_span_shown(span).text)

/* Where the steps of this time belong. Those before the piece make its opening. */
static inline enum side piece_side(const struct piece_span *span, const struct decimal *time)
{
	if (span->start.text && decimal_compare(time, &span->start) <= 0)
		return BEFORE_PIECE;
	return span->end.text && decimal_compare(time, &span->end) > 0 ? AFTER_PIECE : IN_PIECE;
}

/* A piece needs the frames from the last one that is at or before its start, to the first that is at or after its end.
 * That one may lie outside, and yet its midpoint inside. */
static inline bool piece_ends_by(const struct piece_span *span, const struct decimal *frame)
{
	return span->end.text && decimal_compare(frame, &span->end) >= 0;
}

/* Where the time of a frame is its number: whether the piece can do without this one, provided that another follows. */
static inline bool piece_skips_frame(const struct piece_span *span, uint64_t number)
{
	const struct decimal next = decimal_of((int64_t)number + 1);
	return piece_side(span, &next) == BEFORE_PIECE;
}

#endif
