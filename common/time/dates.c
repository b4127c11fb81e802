#include "common/time/dates.h"

#include "common/base/report.h"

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

/* One digit or two. */
static bool take_short(struct span *rest, uint64_t most, int64_t *value)
{
	return take_fixed(rest, rest->length > 1 && is_digit(rest->at[1]) ? 2 : 1, most, value);
}

static size_t count_digits(struct span text)
{
	size_t count = 0;
	while (count < text.length && is_digit(text.at[count]))
		count++;
	return count;
}

/* Days here count from the start of year 0. */
static bool calendar_day(int64_t year, int64_t month, int64_t day, int64_t *days)
{
	if (!month || !day)
		return false;
	*days = days_before(year, month) + day - 1;
	return *days < days_before(year, month + 1);
}

/* Week 1 holds the 4th of January. Day 0 is a Saturday. */
static int64_t first_monday(int64_t year)
{
	const int64_t fourth = days_before(year, 1) + 3;
	return fourth - (fourth + 5) % 7;
}

static bool take_week_day(struct span *rest, int64_t year, char mark, int64_t *days)
{
	int64_t week = 0, day = 1;
	if (!take_fixed(rest, 2, 53, &week) || !week ||
	    ((mark ? span_accept(rest, mark) : count_digits(*rest) > 0) && (!take_fixed(rest, 1, 7, &day) || !day)))
		return false;
	*days = first_monday(year) + 7 * (week - 1) + day - 1;
	return *days < first_monday(year + 1);
}

static char take_mark(struct span *rest)
{
	return (char)(span_accept(rest, '-') ? '-' : span_accept(rest, '/') ? '/' : span_accept(rest, '.') ? '.' : 0);
}

/* Year first leaves no doubt, so slashes and points pass too. */
static bool take_year_first(struct span *rest, int64_t *days)
{
	int64_t year = 0, month = 0, day = 0;
	if (!take_fixed(rest, 4, 9999, &year))
		return false;
	const char mark = take_mark(rest);
	if (span_accept(rest, 'W'))
		return take_week_day(rest, year, mark, days);
	if (count_digits(*rest) == 3 && (!mark || mark == '-')) {
		const bool found = take_fixed(rest, 3, 366, &day) && day;
		*days = days_before(year, 1) + day - 1;
		return found && *days < days_before(year + 1, 1);
	}
	if (!mark)
		return take_fixed(rest, 2, 12, &month) && take_fixed(rest, 2, 31, &day) &&
		       calendar_day(year, month, day, days);
	if (mark == '-' && rest->length == 2)
		return take_fixed(rest, 2, 12, &month) && calendar_day(year, month, 1, days);
	return take_short(rest, 12, &month) && span_accept(rest, mark) && take_short(rest, 31, &day) &&
	       calendar_day(year, month, day, days);
}

static bool take_year_last(struct span *rest, enum date_order order, int64_t *days)
{
	int64_t first = 0, second = 0, year = 0;
	if (order > DATES_MDY || !take_short(rest, 31, &first))
		return false;
	const char mark = take_mark(rest);
	if (!mark || !take_short(rest, 31, &second) || !span_accept(rest, mark) || !take_fixed(rest, 4, 9999, &year))
		return false;
	if (order == DATES_DMY)
		SWAP(int64_t, first, second);
	return first <= 12 && calendar_day(year, first, second, days);
}

/* hh, hh:mm or hh:mm:ss, with or without the colons. Returns the seconds in the last part's unit, or 0. */
static int64_t take_clock(struct span *rest, int64_t *seconds)
{
	static const int64_t sizes[] = {HOUR, MINUTE, 1};
	static const uint64_t most[] = {24, 59, 60};
	size_t parts = 0;
	for (*seconds = 0; parts < 3; parts++) {
		struct span next = *rest;
		int64_t value = 0;
		if (parts)
			span_accept(&next, ':');
		if (!take_fixed(&next, !parts && next.length > 1 && next.at[1] == ':' ? 1 : 2, most[parts], &value))
			break;
		*seconds += value * sizes[parts];
		*rest = next;
	}
	return parts && *seconds <= DAY ? sizes[parts - 1] : 0;
}

static bool take_fraction(struct span *rest, char *digits, size_t size, struct decimal *fraction)
{
	size_t length = 1;
	digits[0] = '.';
	for (; rest->length && is_digit(*rest->at) && length < size; span_skip(rest, 1))
		digits[length++] = *rest->at;
	return decimal_parse((struct span){digits, length}, fraction);
}

/* AM or PM, if it is there. Spreadsheets put a narrow no-break space before it. */
static bool take_half_day(struct span *rest, int64_t *clock)
{
	struct span next = span_trim(*rest);
	if (span_starts(next, "\xe2\x80\xaf"))
		span_skip(&next, 3);
	const int half = next.length < 2 ? -1 : span_among((struct span){next.at, 2}, "am pm");
	if (half < 0)
		return true;
	if (*clock < HOUR || *clock >= (int64_t)13 * HOUR)
		return false;
	*clock = *clock % (DAY / 2) + (int64_t)half * (DAY / 2);
	span_skip(&next, 2);
	*rest = next;
	return true;
}

static bool read_offset(struct span rest, int64_t *seconds)
{
	rest = span_trim(rest);
	*seconds = 0;
	if (rest.length >= 3 && span_among((struct span){rest.at, 3}, "utc gmt") >= 0)
		span_skip(&rest, 3);
	if (!rest.length || span_is(rest, "z"))
		return true;
	const bool west = span_accept(&rest, '-');
	if ((!west && !span_accept(&rest, '+')) || !take_clock(&rest, seconds))
		return false;
	*seconds = west ? -*seconds : *seconds;
	return !rest.length;
}

bool date_parse(struct arena *arena, struct span text, enum date_order order, struct decimal *seconds)
{
	struct decimal parts[2] = {{0}}, weights[2] = {{.units = 1}, {.units = 1}};
	char digits[40];
	int64_t days = 0, clock = 0, offset = 0;
	const size_t leading = count_digits(text);
	const bool bare = leading == text.length;
	if ((bare && order != DATES_YMD) ||
	    !(leading > 2 ? take_year_first(&text, &days) : take_year_last(&text, order, &days)))
		return false;
	if (text.length) {
		span_accept(&text, ',');
		if (!bare && !span_accept(&text, 'T') && !span_accept(&text, 't') && !span_accept(&text, ' '))
			return false;
		text = span_trim(text);
		weights[1].units = take_clock(&text, &clock);
		if ((span_accept(&text, '.') || span_accept(&text, ',')) &&
		    !take_fraction(&text, digits, sizeof digits, &parts[1]))
			return false;
		if (!weights[1].units || !take_half_day(&text, &clock) || !read_offset(text, &offset))
			return false;
	}
	parts[0] = decimal_of((days - days_before(1970, 1)) * DAY + clock - offset);
	return decimal_combine(arena, 2, parts, weights, seconds);
}

bool time_or_date_parse(struct arena *arena, struct span text, struct decimal *time)
{
	return decimal_parse(text, time) || date_parse(arena, text, DATES_ISO, time);
}

void put_date(Text *text, const struct decimal *seconds)
{
	const int64_t epoch = days_before(1970, 1) * DAY;
	const struct decimal first = decimal_of(-epoch), end = decimal_of(days_before(10000, 1) * DAY - epoch),
			     one = decimal_of(1);
	struct arena texts = {0};
	char date[DATE_SIZE];
	if (decimal_compare(seconds, &first) < 0 || decimal_compare(seconds, &end) >= 0)
		fail("--dates takes times as Unix seconds, and %g lies outside the years 0 to 9999",
		     decimal_to_double(seconds));
	const struct decimal whole = seconds->exponent ? decimal_floor(&texts, seconds, &one) : *seconds;
	date_format((int64_t)decimal_to_double(&whole), date);
	put_string(text, date);
	if (seconds->exponent < 0) {
		const struct decimal fraction = decimal_add(&texts, seconds, -1, &whole);
		put_span(text, (struct span){fraction.text + 1, fraction.length - 1U});
	}
	arena_free(&texts);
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
