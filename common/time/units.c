#include "common/time/units.h"

#include <math.h>

#define DAY_SECONDS 86400.0

/* The longest length that has a unit, until the user has been told. */
static struct {
	struct shown option, typed;
	double seconds;
} length;

void units_take_length(struct span option, struct span typed, const struct decimal *seconds)
{
	struct decimal plain;
	if (decimal_parse(typed, &plain) || decimal_to_double(seconds) <= length.seconds)
		return;
	length.option = span_shown(option);
	length.typed = span_shown(typed);
	length.seconds = decimal_to_double(seconds);
}

/* From 1995 to 2039. */
double unix_time_scale(double number)
{
	static const double scales[] = {1, 1e3, 1e6, 1e9};
	for (size_t i = 0; i < COUNT_OF(scales); i++)
		if (number >= 8e8 * scales[i] && number <= 2.2e9 * scales[i])
			return scales[i];
	return 0;
}

bool are_unix_seconds(const struct decimal *first, const struct decimal *last)
{
	return unix_time_scale(decimal_to_double(first)) == 1 && unix_time_scale(decimal_to_double(last)) == 1;
}

/* A spreadsheet counts days from 1900, and so the years 2000 to 2039 look like the seconds of a morning. Seconds would
 * not come with a length that is longer than they all are. */
static bool are_spreadsheet_days(const struct time_range *times)
{
	return times->earliest >= 36526 && times->latest <= 51136 &&
	       length.seconds >= (times->fractions ? times->latest - times->earliest : DAY_SECONDS);
}

void units_doubt(struct time_range times, struct place place)
{
	if (length.seconds <= 0 || report_is_quiet())
		return;
	const double scale = unix_time_scale(times.latest);
	if (scale > 1 || are_spreadsheet_days(&times))
		report_note(place, "the times look like %s, but --%s %s counts seconds; if they are, give --%s %.12g",
			    scale > 1e6	  ? "Unix nanoseconds"
			    : scale > 1e3 ? "Unix microseconds"
			    : scale > 1	  ? "Unix milliseconds"
					  : "a spreadsheet's days",
			    length.option.text, length.typed.text, length.option.text,
			    scale > 1 ? length.seconds * scale : length.seconds / DAY_SECONDS);
	else if (times.unit && scale < 1)
		report_note(place, "the times are %s, but --%s %s counts seconds; give it in %s, with no unit",
			    times.unit, length.option.text, length.typed.text, times.unit);
	else
		return;
	length.seconds = 0;
}

void units_doubt_time(const struct decimal *time, struct place place)
{
	const double value = decimal_to_double(time);
	units_doubt((struct time_range){value, value, value != floor(value), NULL}, place);
}
