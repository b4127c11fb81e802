/* A borrowed run of bytes, and the ways to take fields from its front. */
#ifndef TEXT_SPAN_H
#define TEXT_SPAN_H

#include "common/base/arena.h"
#include "common/base/bits.h"

struct span {
	const char *at;
	size_t length;
};

typedef ARRAY(struct span) Spans;

static inline void spans_add(Spans *spans, struct span span)
{
	APPEND(*spans, span);
}

/* A span as a string for a message, cut to a length that can be read. It lasts until the statement ends. */
struct shown {
	char text[121];
};

struct shown span_shown(struct span span);
#define SHOWN(span) (span_shown(span).text)

static inline struct span span_of(const char *string)
{
	return (struct span){string, strlen(string)};
}

static inline struct span span_between(const char *start, const char *end)
{
	return (struct span){start, (size_t)(end - start)};
}

static inline void span_skip(struct span *span, size_t count)
{
	span->at += count;
	span->length -= count;
}

static inline bool span_equal(struct span a, struct span b)
{
	return a.length == b.length && (!a.length || memcmp(a.at, b.at, a.length) == 0);
}

static inline bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline bool is_space(int c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline char lower_case(char c)
{
	return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c)
{
	return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

/* Skips `c` if the span opens with it. */
static inline bool span_accept(struct span *span, char c)
{
	if (!span->length || *span->at != c)
		return false;
	span_skip(span, 1);
	return true;
}

/* Takes what comes before the first `mark`, or everything, and skips the mark. */
static inline struct span span_cut(struct span *rest, char mark)
{
	struct span field = {rest->at, 0};
	while (field.length < rest->length && rest->at[field.length] != mark)
		field.length++;
	span_skip(rest, MIN(field.length + 1, rest->length));
	return field;
}

static inline struct span span_trim(struct span span)
{
	while (span.length && is_space(*span.at))
		span_skip(&span, 1);
	while (span.length && is_space(span.at[span.length - 1]))
		span.length--;
	return span;
}

/* Compares with a word, ignoring ASCII case. */
bool span_is(struct span span, const char *word);
/* The place of the span among words that are separated by spaces, ignoring ASCII case; or -1. */
int span_among(struct span span, const char *words);
bool span_same_letters(struct span a, struct span b);
bool span_starts(struct span span, const char *prefix);
bool span_has(struct span span, char c);
/* What follows the first place of the text; its `at` is NULL if there is none. */
struct span span_find(struct span span, const char *text);
struct span span_keep(struct arena *arena, struct span span);

/* The whole span as decimal digits whose value is at most `most`. */
bool span_to_count(struct span span, uint64_t most, uint64_t *count);

/* The functions below read a word at a time: the span must lie in a line of lines.h or in a
 * text of text.h, which keep eight readable bytes past their end. */

/* The top bit of a word's first space or control character is the lowest one of these; 0 if it has none. */
static inline uint64_t blank_bits(uint64_t word)
{
	return (word - EACH_BYTE(0x21)) & ~word & EACH_BYTE(0x80);
}

/* As span_cut at a space, for a span without control characters. */
static inline struct span take_field(struct span *rest)
{
	const struct span all = *rest;
	for (size_t length = 0; length < all.length; length += 8) {
		const uint64_t blanks = blank_bits(load_word(all.at + length));
		if (!blanks)
			continue;
		length += lowest_bit(blanks) / 8;
		if (length >= all.length)
			break;
		span_skip(rest, length + 1);
		return (struct span){all.at, length};
	}
	span_skip(rest, all.length);
	return all;
}

/* The number that is written in the first `count` bytes of a word, from 1 to 8, which hold its digits' values. */
static inline uint32_t digits_value(uint64_t word, size_t count)
{
	word <<= 64 - 8 * count; /* then join neighbours: digits to pairs, to fours, to eight */
	word = word * (10 << 8 | 1) >> 8 & UINT64_C(0x00ff00ff00ff00ff);
	word = word * (100 << 16 | 1) >> 16 & UINT64_C(0x0000ffff0000ffff);
	return high_half(word * pack(10000, 1));
}

/* Takes the leading digits; false if there are none, or if they pass 32 bits. */
static ALWAYS_INLINE bool take_digits(struct span *rest, uint32_t *number)
{
	const uint64_t word = load_word(rest->at) ^ EACH_BYTE('0');
	const uint64_t others = ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
	size_t count = others ? lowest_bit(others) / 8 : 8;
	if (USUALLY(others && count - 1 < rest->length)) {
		*number = digits_value(word, count);
		span_skip(rest, count);
		return true;
	}
	count = MIN(count, rest->length);
	if (!count)
		return false;
	uint64_t value = digits_value(word, count);
	for (; count < rest->length && is_digit(rest->at[count]); count++)
		if ((value = value * 10 + (uint64_t)(rest->at[count] - '0')) > UINT32_MAX)
			return false;
	span_skip(rest, count);
	*number = (uint32_t)value;
	return true;
}

#endif
