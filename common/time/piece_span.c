#include "common/time/piece_span.h"

#include "common/time/dates.h"

static bool parse_end(struct arena *arena, struct span text, struct decimal *time)
{
	*time = (struct decimal){0};
	return !text.length || time_or_date_parse(arena, text, time);
}

/* Dates hold colons too, so each colon is tried in turn. */
bool piece_span_parse(struct arena *arena, struct span text, struct piece_span *span)
{
	text = span_keep(arena, text);
	span->given = true;
	for (const char *colon = text.at, *end = text.at + text.length; colon < end; colon++)
		if (*colon == ':' && parse_end(arena, span_between(text.at, colon), &span->start) &&
		    parse_end(arena, span_between(colon + 1, end), &span->end) &&
		    (!span->start.text || !span->end.text || decimal_compare(&span->start, &span->end) <= 0))
			return true;
	return false;
}

void put_piece_span(Text *text, const struct piece_span *span)
{
	if (span->start.text)
		put_decimal(text, &span->start);
	put_char(text, ':');
	if (span->end.text)
		put_decimal(text, &span->end);
}

struct shown piece_span_shown(const struct piece_span *span)
{
	Text text = {0};
	put_piece_span(&text, span);
	const struct shown shown = span_shown(text_span(&text));
	free(text.at);
	return shown;
}
