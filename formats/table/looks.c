#include "formats/table/looks.h"

#include "common/time/dates.h"

/* Such as #N/A, #DIV/0! or ####, which spreadsheets write in place of a value. */
static bool opens_with_error(struct span text)
{
	static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
					     "#NAME?", "#NUM!",	  "#NULL!",  "#SPILL!"};
	for (size_t i = 0; i < COUNT_OF(errors); i++)
		if (span_starts(text, errors[i]))
			return true;
	const bool overflow = span_starts(text, "####");
	while (span_accept(&text, '#'))
		continue;
	return overflow && text.length && span_has(span_of(",;\t"), *text.at);
}

bool is_comment(struct span line)
{
	line = span_trim(line);
	return line.length && (*line.at == '#' ? !opens_with_error(line) : *line.at == '%' && span_starts(line, "% "));
}

bool looks_numeric(struct span field)
{
	field = span_trim(field);
	if (span_starts(field, MINUS_SIGN))
		span_skip(&field, 3);
	else if (!span_accept(&field, '-'))
		span_accept(&field, '+');
	if (!span_accept(&field, '.'))
		span_accept(&field, ',');
	return field.length && is_digit(*field.at);
}

bool looks_missing(struct span field)
{
	return span_among(field, "nan -nan inf -inf infinity na n/a null none") >= 0 || span_starts(field, "#");
}

bool looks_like_word(struct span field)
{
	const char first = lower_case((char)(field.length ? *field.at : ' '));
	return (first >= 'a' && first <= 'z') || first == '_' || ((unsigned char)first > 127 && !looks_numeric(field));
}

bool looks_like_unit(struct span field)
{
	return (field.length >= 2 && span_has(span_of("(["), *field.at) &&
		span_has(span_of(")]"), field.at[field.length - 1])) ||
	       span_among(field, "- s ms sec seconds min h frames m km cm mm um \xc2\xb5m nm micron microns px pixel "
				 "pixels deg degrees") >= 0;
}

bool read_loosely(struct span field, double *value)
{
	char digits[64 + TEXT_SLACK] = {0};
	struct decimal number;
	if (field.length > sizeof digits - TEXT_SLACK)
		return false;
	for (size_t i = 0; i < field.length; i++)
		digits[i] = (char)(field.at[i] == ',' ? '.' : field.at[i]);
	if (!decimal_parse((struct span){digits, field.length}, &number))
		return false;
	*value = decimal_to_double(&number);
	return true;
}

bool holds_date(struct span field, double *seconds)
{
	struct arena arena = {0};
	struct decimal time;
	const bool date = date_parse(&arena, field, DATES_DMY, &time) || date_parse(&arena, field, DATES_MDY, &time);
	*seconds = date ? decimal_to_double(&time) : 0;
	arena_free(&arena);
	return date;
}

bool holds_value(struct span field)
{
	double seconds = 0;
	size_t marks = 0;
	field = span_trim(field);
	if (!looks_numeric(field))
		return span_is(field, "inf");
	for (size_t i = span_starts(field, MINUS_SIGN) ? 3 : 0; i < field.length; i++)
		marks += field.at[i] == '.' || field.at[i] == ','			   ? 1
			 : is_digit(field.at[i]) || span_has(span_of("+-eE"), field.at[i]) ? 0
											   : 2;
	return marks <= 1 || holds_date(field, &seconds);
}

bool looks_like_basic_date(struct span field)
{
	struct arena texts = {0};
	struct decimal seconds;
	uint64_t number = 0;
	const bool found = field.length >= 8 && field.length != 10 && span_to_count(field, UINT64_MAX, &number) &&
			   (span_starts(field, "19") || span_starts(field, "20")) &&
			   date_parse(&texts, field, DATES_YMD, &seconds);
	arena_free(&texts);
	return found;
}

bool looks_like_lone_value(struct span line)
{
	const struct span marks = span_of(SEPARATORS "\"");
	while (line.length && span_has(marks, *line.at))
		span_skip(&line, 1);
	while (line.length && span_has(marks, line.at[line.length - 1]))
		line.length--;
	return holds_value(field_trim(line));
}

size_t filled_width(const struct row *row, size_t least)
{
	size_t width = MIN(least, row->fields.count);
	while (width < row->fields.count && !is_comment(row->fields.at[width]))
		width++;
	return width;
}

bool is_lone_value(const struct row *row)
{
	size_t first = 0;
	while (first < row->fields.count && !row->fields.at[first].length)
		first++;
	return first + 1 == row->fields.count && holds_value(row->fields.at[first]);
}

bool layout_takes(const struct column_layout *layout, const struct row *row)
{
	if (row->fields.count < layout->width + layout->open)
		return false;
	for (size_t i = 0; i < layout->roles.count; i++) {
		const struct span field = row->fields.at[layout->roles.at[i].column];
		if (layout->roles.at[i].kind == ROLE_NAME ? !field.length : !holds_value(field))
			return false;
	}
	for (size_t i = layout->width; layout->open && i < row->fields.count && !is_comment(row->fields.at[i]); i++)
		if (!holds_value(row->fields.at[i]))
			return false;
	return true;
}
