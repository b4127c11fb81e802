#include "formats/results/bar_columns.h"

#include "common/time/dates.h"

bool scale_parse(struct arena *arena, struct span text, struct scale *scale)
{
	scale->typed = text;
	for (size_t i = 0; i < text.length; i++)
		if (is_space(text.at[i]))
			return false;
	return decimal_parse(text, &scale->value) || (duration_parse(arena, text, &scale->value) && *text.at != '-');
}

void put_row_opening(Text *text, struct row_style style, const struct scale *scale)
{
	if (style.json)
		put_string(text, scale ? "{\"scale\":" : "{");
	if (!scale)
		return;
	if (style.json)
		put_decimal_json(text, &scale->value);
	else
		put_span(text, scale->typed);
	put_char(text, style.json ? ',' : '\t');
}

void put_row_time(Text *text, struct row_style style, const struct decimal *time)
{
	if (!style.dates) {
		(style.json ? put_decimal_json : put_decimal)(text, time);
		return;
	}
	put_string(text, style.json ? "\"" : "");
	put_date(text, time);
	put_string(text, style.json ? "\"" : "");
}

void put_row_moment(Text *text, struct row_style style, const struct moment *moment)
{
	if (moment->step == LONG_NEVER)
		put_string(text, style.json ? "null" : "inf");
	else
		put_row_time(text, style, &moment->time);
}

static void put_bar_members(Text *text, struct row_style style, const struct timed_bar *bar)
{
	put_string(text, "\"bar\":");
	put_long_number(text, bar->birth.step);
	put_string(text, ",\"dim\":");
	put_number(text, bar->dim);
	put_string(text, ",\"type\":\"");
	put_string(text, bar_type_name(bar->type));
	put_string(text, "\",\"birth\":");
	put_row_moment(text, style, &bar->birth);
	put_string(text, ",\"death\":");
	put_row_moment(text, style, &bar->death);
}

void put_bar_fields(Text *text, struct row_style style, const struct timed_bar *bar)
{
	if (style.json) {
		put_bar_members(text, style, bar);
		return;
	}
	const size_t room = (size_t)4 * LONG_NUMBER_ROOM + bar->birth.time.length + bar->death.time.length;
	char *cursor = emit_long_number(text_room(text, room), bar->birth.step);
	*cursor++ = '\t';
	cursor = emit_dim(cursor, bar->dim);
	*cursor++ = '\t';
	cursor = emit_span(cursor, (struct span){bar_type_name(bar->type), 2});
	*cursor++ = '\t';
	if (style.dates) {
		text_commit(text, cursor);
		put_row_moment(text, style, &bar->birth);
		put_char(text, '\t');
		put_row_moment(text, style, &bar->death);
		return;
	}
	cursor = emit_decimal(cursor, &bar->birth.time);
	*cursor++ = '\t';
	text_commit(text,
		    never_dies(bar) ? emit_long_step(cursor, LONG_NEVER) : emit_decimal(cursor, &bar->death.time));
}

void put_degree_column(Text *text, struct row_style style, unsigned degree)
{
	put_string(text, style.json ? ",\"degree\":" : "\t");
	put_number(text, degree);
}
