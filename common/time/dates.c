#include "common/time/dates.h"

#include <stdio.h>

enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR, WEEK = 7 * DAY };

static bool take_fixed(struct span *rest, size_t width, uint64_t most, int64_t *value)
{
	uint64_t count = 0;
	if (rest->length < width || !span_to_count((struct span){rest->at, width}, most, &count))
		return false;
	span_skip(rest, width);
	*value = (int64_t)count;
	return true;
}

/* Days from the start of year 0 to the start of a month; month 13 is the next January. */
static int64_t days_before(int64_t year, int64_t month)
{
	static const int before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
	const int64_t februaries = year + (month > 2);
	return 365 * year + before[month - 1] + (februaries + 3) / 4 - (februaries + 99) / 100 +
	       (februaries + 399) / 400;
}

/* Year first leaves no doubt, so slashes pass too. Bare digits are a date only before a T. */
static bool take_date(struct span *rest, int64_t *seconds)
{
	int64_t year = 0, month = 0, day = 0;
	if (!take_fixed(rest, 4, 9999, &year))
		return false;
	const char mark = (char)(span_accept(rest, '-') ? '-' : span_accept(rest, '/') ? '/' : 0);
	if (!take_fixed(rest, 2, 12, &month) || !month || (mark && !span_accept(rest, mark)) ||
	    !take_fixed(rest, 2, 31, &day) || !day || (!mark && !span_starts(*rest, "T")))
		return false;
	*seconds = (days_before(year, month) + day - 1 - days_before(1970, 1)) * DAY;
	return day <= days_before(year, month + 1) - days_before(year, month);
}

/* hh, hh:mm or hh:mm:ss, with or without the colons. Returns the count of parts. */
static int take_clock(struct span *rest, int64_t *seconds)
{
	static const int64_t sizes[] = {HOUR, MINUTE, 1};
	static const uint64_t most[] = {24, 59, 60};
	int parts = 0;
	for (*seconds = 0; parts < 3; parts++) {
		struct span next = *rest;
		int64_t value = 0;
		if (parts)
			span_accept(&next, ':');
		if (!take_fixed(&next, 2, most[parts], &value))
			break;
		*seconds += value * sizes[parts];
		*rest = next;
	}
	return *seconds <= DAY ? parts : 0;
}

static bool take_fraction(struct span *rest, char *digits, size_t size, struct decimal *fraction)
{
	size_t length = 1;
	digits[0] = '.';
	for (; rest->length && is_digit(*rest->at) && length < size; span_skip(rest, 1))
		digits[length++] = *rest->at;
	return decimal_parse((struct span){digits, length}, fraction);
}

static bool read_offset(struct span rest, int64_t *seconds)
{
	rest = span_trim(rest);
	*seconds = 0;
	if (!rest.length || span_is(rest, "z") || span_is(rest, "utc"))
		return true;
	const bool west = span_accept(&rest, '-');
	if ((!west && !span_accept(&rest, '+')) || !take_clock(&rest, seconds))
		return false;
	*seconds = west ? -*seconds : *seconds;
	return !rest.length;
}

bool date_parse(struct arena *arena, struct span text, struct decimal *seconds)
{
	static const struct decimal ones[] = {{.units = 1}, {.units = 1}};
	struct decimal parts[2] = {{0}};
	char digits[40];
	int64_t date = 0, clock = 0, offset = 0;
	if (!take_date(&text, &date))
		return false;
	if (text.length) {
		if (!span_accept(&text, 'T') && !span_accept(&text, 't') && !span_accept(&text, ' '))
			return false;
		const int count = take_clock(&text, &clock);
		if (count == 3 && (span_accept(&text, '.') || span_accept(&text, ',')) &&
		    !take_fraction(&text, digits, sizeof digits, &parts[1]))
			return false;
		if (!count || !read_offset(text, &offset))
			return false;
	}
	parts[0] = decimal_of(date + clock - offset);
	return decimal_combine(arena, 2, parts, ones, seconds);
}

void date_format(int64_t seconds, char *text)
{
	const int64_t since = seconds + days_before(1970, 1) * DAY, days = since / DAY;
	int64_t year = days / 366, month = 1;
	while (days_before(year + 1, 1) <= days)
		year++;
	while (days_before(year, month + 1) <= days)
		month++;
	snprintf(text, DATE_SIZE, "%04d-%02d-%02d %02d:%02d:%02d", (int16_t)year, (int8_t)month,
		 (int8_t)(days - days_before(year, month) + 1), (int8_t)(since % DAY / HOUR),
		 (int8_t)(since % HOUR / MINUTE), (int8_t)(since % MINUTE));
}

bool duration_parse(struct arena *arena, struct span text, struct decimal *seconds)
{
	static const struct {
		const char *name;
		struct decimal size;
	} units[] = {
		{"", {.units = 1}},	    {"ms", {.units = 1, .exponent = -3}},
		{"s", {.units = 1}},	    {"m", {.units = MINUTE}},
		{"min", {.units = MINUTE}}, {"h", {.units = HOUR}},
		{"d", {.units = DAY}},	    {"w", {.units = WEEK}},
	};
	for (size_t i = 0; i < COUNT_OF(units); i++) {
		const struct span name = span_of(units[i].name);
		struct decimal count;
		if (text.length > name.length &&
		    span_equal((struct span){text.at + text.length - name.length, name.length}, name) &&
		    decimal_parse(span_trim((struct span){text.at, text.length - name.length}), &count))
			return decimal_combine(arena, 1, &count, &units[i].size, seconds);
	}
	return false;
}
