#include "formats/results/bar_columns.h"

void put_bar_columns(Text *text, const struct clock *clock, const struct bar *bar)
{
	char *cursor = emit_number(text_room(text, (size_t)3 * NUMBER_ROOM), bar->birth);
	*cursor++ = '\t';
	cursor = emit_number(cursor, bar->dim);
	*cursor++ = '\t';
	cursor = emit_span(cursor, (struct span){bar_type_name(bar->type), 2});
	*cursor++ = '\t';
	text_commit(text, cursor);
	put_time(text, clock, bar->birth);
	put_char(text, '\t');
	put_time(text, clock, bar->death);
}

void put_time_json(Text *text, const struct clock *clock, Step step)
{
	if (step == NEVER) {
		put_string(text, "null");
	} else {
		const struct decimal time = clock_time(clock, step);
		put_decimal_json(text, &time);
	}
}

void put_bar_members(Text *text, const struct clock *clock, const struct bar *bar)
{
	put_string(text, "{\"bar\":");
	put_number(text, bar->birth);
	put_string(text, ",\"dim\":");
	put_number(text, bar->dim);
	put_string(text, ",\"type\":\"");
	put_string(text, bar_type_name(bar->type));
	put_string(text, "\",\"birth\":");
	put_time_json(text, clock, bar->birth);
	put_string(text, ",\"death\":");
	put_time_json(text, clock, bar->death);
}
