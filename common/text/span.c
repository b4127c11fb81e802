#include "common/text/span.h"

struct shown span_shown(struct span span)
{
	struct shown shown = {{0}};
	if (span.length)
		memcpy(shown.text, span.at, MIN(span.length, sizeof shown.text - 1));
	return shown;
}

bool span_same_letters(struct span a, struct span b)
{
	if (a.length != b.length)
		return false;
	for (size_t i = 0; i < a.length; i++)
		if (lower_case(a.at[i]) != lower_case(b.at[i]))
			return false;
	return true;
}

bool span_is(struct span span, const char *word)
{
	return span_same_letters(span, span_of(word));
}

int span_among(struct span span, const char *words)
{
	struct span rest = span_of(words);
	for (int place = 0; rest.length; place++)
		if (span_same_letters(span, span_cut(&rest, ' ')))
			return place;
	return -1;
}

bool span_starts(struct span span, const char *prefix)
{
	const size_t length = strlen(prefix);
	return span.length >= length && memcmp(span.at, prefix, length) == 0;
}

bool span_has(struct span span, char c)
{
	return span.length && memchr(span.at, c, span.length);
}

struct span span_find(struct span span, const char *text)
{
	for (; span.length; span_skip(&span, 1))
		if (*span.at == *text && span_starts(span, text)) {
			span_skip(&span, strlen(text));
			return span;
		}
	return (struct span){0};
}

struct span span_keep(struct arena *arena, struct span span)
{
	char *copy = arena_take(arena, span.length);
	if (span.length)
		memcpy(copy, span.at, span.length);
	return (struct span){copy, span.length};
}

bool span_to_count(struct span span, uint64_t most, uint64_t *count)
{
	*count = 0;
	for (size_t i = 0; i < span.length; i++) {
		const uint64_t digit = (uint64_t)(span.at[i] - '0');
		if (!is_digit(span.at[i]) || digit > most || *count > (most - digit) / 10)
			return false;
		*count = *count * 10 + digit;
	}
	return span.length > 0;
}
