/* A growing buffer of output. A zeroed text is empty; free `at` when done.
 * The put_ functions make their own room. The emit_ functions write at a cursor that
 * text_room gave, and text_commit then takes the cursor back: one check for a whole record. */
#ifndef TEXT_TEXT_H
#define TEXT_TEXT_H

#include "common/text/span.h"

typedef ARRAY(char) Text;

enum {
	NUMBER_ROOM = 12,      /* a 32-bit number with a sign and a separator */
	LONG_NUMBER_ROOM = 24, /* and a 64-bit one */
	TEXT_SLACK = 32	       /* bytes past the end that word-sized loads and stores may touch */
};

static inline char *text_room(Text *text, size_t size)
{
	RESERVE(*text, size + TEXT_SLACK);
	return text->at + text->count;
}

static inline void text_commit(Text *text, const char *cursor)
{
	text->count = (size_t)(cursor - text->at);
}

static inline struct span text_span(const Text *text)
{
	return (struct span){text->at ? text->at : "", text->count};
}

/* The digits of each number below 10^4, one a byte, the first in the low byte. */
extern const uint32_t four_digits[10000];

/* Likewise for a number below 10^8. */
static inline uint64_t eight_digits(uint32_t number)
{
	return pack(four_digits[number % 10000], four_digits[number / 10000]);
}

char *emit_large_number(char *cursor, uint64_t number);

static inline char *emit_long_number(char *cursor, uint64_t number)
{
	if (number >= 100000000)
		return emit_large_number(cursor, number);
	const uint64_t digits = eight_digits((uint32_t)number);
	const unsigned zeros = lowest_bit(digits | bit(56)) / 8;
	store_word(cursor, (digits | EACH_BYTE('0')) >> 8 * zeros);
	return cursor + 8 - zeros;
}

static inline char *emit_number(char *cursor, uint32_t number)
{
	return emit_long_number(cursor, number);
}

static inline char *emit_dim(char *cursor, Dim dim)
{
	*cursor = (char)('0' + dim / 10);
	cursor += dim >= 10;
	*cursor = (char)('0' + dim % 10);
	return cursor + 1;
}

static inline char *emit_span(char *cursor, struct span span)
{
	memcpy(cursor, span.at, span.length);
	return cursor + span.length;
}

/* As emit_span, but faster, for a span that lies in a text or a line and so has slack after it. */
static inline char *emit_padded(char *cursor, struct span span)
{
	memcpy(cursor, span.at, TEXT_SLACK);
	if (span.length > TEXT_SLACK)
		memcpy(cursor, span.at, span.length);
	return cursor + span.length;
}

static inline char *emit_step(char *cursor, Step step)
{
	return step == NEVER ? emit_span(cursor, span_of("inf")) : emit_number(cursor, step);
}

static inline char *emit_long_step(char *cursor, LongStep step)
{
	return step == LONG_NEVER ? emit_span(cursor, span_of("inf")) : emit_long_number(cursor, step);
}

static inline void put_char(Text *text, char c)
{
	*text_room(text, 1) = c;
	text->count++;
}

static inline void put_span(Text *text, struct span span)
{
	text_commit(text, emit_span(text_room(text, span.length), span));
}

static inline void put_string(Text *text, const char *string)
{
	put_span(text, span_of(string));
}

static inline void put_number(Text *text, uint32_t number)
{
	text_commit(text, emit_number(text_room(text, NUMBER_ROOM), number));
}

static inline void put_long_number(Text *text, uint64_t number)
{
	text_commit(text, emit_long_number(text_room(text, LONG_NUMBER_ROOM), number));
}

static inline void put_long_step(Text *text, LongStep step)
{
	text_commit(text, emit_long_step(text_room(text, LONG_NUMBER_ROOM), step));
}

/* Eight little-endian bytes. */
static inline void put_word(Text *text, uint64_t word)
{
	store_word(text_room(text, 8), word);
	text->count += 8;
}

/* For headers and pictures, not for each term. */
void put_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
