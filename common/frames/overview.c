#include "common/frames/overview.h"

#include "common/base/report.h"
#include "common/base/sort.h"
#include "common/text/output.h"
#include "common/time/dates.h"
#include "common/time/units.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum { SAMPLE_SIZE = 1 << 18, MINUTE = 60, HOUR = 3600, DAY = 86400 };

static struct overview {
	bool summary, suggest, dates, disordered;
	uint32_t spans;
	const char *sorting_option;
	struct kept_time first, last;
	uint64_t count;
	ARRAY(struct sampled_time {
		struct decimal time;
		uint64_t count; /* that it stands for */
	}) times;
	uint64_t waiting, stride; /* the count since the last sampled time, and the least that makes another */
	struct arena texts;
	Text line, suggestion;
} overview;

static void write_overview(void);

static void parse_spans(const struct option *option, const char *value)
{
	overview.spans = (uint32_t)option_count(option, value, 1, MOST_SPANS);
	output_replace(write_overview);
}

static void parse_suggest(const struct option *option, const char *value)
{
	parse_flag(option, value);
	output_replace(write_overview);
}

struct option overview_options(bool has_scale)
{
	overview = (struct overview){0};
	output_replace(NULL);
	return shared_options(
		"overview options",
		(const struct option[]){
			{"summary", NULL, "say on standard error what was read", parse_flag, &overview.summary},
			{"spans", "N", "only read, and print N spans for --piece with about as much data in each",
			 parse_spans, NULL},
			{has_scale ? "suggest" : NULL, NULL,
			 "only read, and print a range of scales that is worth a scan", parse_suggest,
			 &overview.suggest},
			{0},
		});
}

bool overview_wanted(void)
{
	return overview.summary || overview_only();
}

bool overview_suggests(void)
{
	return overview.suggest;
}

bool overview_only(void)
{
	return overview.suggest || overview.spans;
}

/* ---- times ---- */

static void sample_time(const struct decimal *time, uint64_t count)
{
	if ((overview.waiting += count) <= overview.stride)
		return;
	const struct sampled_time sampled = {time->text ? decimal_keep(&overview.texts, *time) : *time,
					     overview.waiting};
	APPEND(overview.times, sampled);
	overview.waiting = 0;
	if (overview.times.count < SAMPLE_SIZE)
		return;
	struct sampled_time *times = overview.times.at;
	overview.times.count /= 2;
	overview.stride = 2 * overview.stride + 1;
	for (size_t i = 0; i < overview.times.count; i++)
		times[i] = (struct sampled_time){times[2 * i + 1].time, times[2 * i].count + times[2 * i + 1].count};
}

void overview_add_time(const struct decimal *time, uint64_t count)
{
	if (!overview_wanted())
		return;
	const int order = time_order(time, &overview.last);
	overview.count += count;
	overview.disordered |= order < 0;
	if (order > 0)
		time_keep(&overview.last, time);
	if (!overview.first.set || (order < 0 && time_order(time, &overview.first) < 0))
		time_keep(&overview.first, time);
	if (overview.spans)
		sample_time(time, count);
}

void overview_add_frame(uint64_t number)
{
	const struct decimal time = decimal_of((int64_t)number);
	overview_add_time(&time, 1);
}

uint64_t overview_count(void)
{
	return overview.count;
}

void overview_set_dates(void)
{
	overview.dates = true;
}

bool overview_has_dates(void)
{
	return overview.dates || (overview.first.set && are_unix_seconds(&overview.first.time, &overview.last.time));
}

void overview_set_sorting_option(const char *option)
{
	overview.sorting_option = option;
}

static int by_time(const void *context, uint32_t a, uint32_t b)
{
	(void)context;
	return decimal_compare(&overview.times.at[a].time, &overview.times.at[b].time);
}

/* Where one time has more than a span's share, the next span is empty. */
static void put_spans(void)
{
	const struct sampled_time *times = overview.times.at;
	const size_t count = overview.times.count;
	uint32_t *order = sorted_order(count, by_time, NULL);
	struct decimal cut = decimal_of(0);
	double total = 0, passed = 0;
	for (size_t i = 0; i < count; i++)
		total += (double)times[i].count;
	for (size_t span = 1, next = 0; span <= overview.spans; span++) {
		put_string(&output, "--piece ");
		if (span > 1)
			put_decimal(&output, &cut);
		put_char(&output, ':');
		for (; next < count && passed < total * (double)span / overview.spans; next++) {
			passed += (double)times[order[next]].count;
			cut = times[order[next]].time;
		}
		if (span < overview.spans)
			put_decimal(&output, &cut);
		if (overview.disordered && overview.sorting_option)
			put_format(&output, " %s", overview.sorting_option);
		put_char(&output, '\n');
	}
	free(order);
}

/* ---- scales ---- */

/* The values are picked by a hash of their places, since a stride could fall in step with the rows of a picture. */
void sample_add(struct value_sample *sample, double value)
{
	if (!isfinite(value))
		return;
	sample->least = sample->seen ? MIN(sample->least, value) : value;
	sample->most = sample->seen ? MAX(sample->most, value) : value;
	if (scramble(sample->seen++) & (bit(sample->halvings) - 1))
		return;
	PUSH(sample->kept, value);
	if (sample->kept.count < SAMPLE_SIZE)
		return;
	sample->kept.count /= 2;
	sample->halvings++;
	for (size_t i = 0; i < sample->kept.count; i++)
		sample->kept.at[i] = sample->kept.at[2 * i + (scramble(i) & 1)];
}

static uint64_t by_value(const void *item)
{
	const uint64_t bits = double_bits(*(const double *)item);
	return bits >> 63 ? ~bits : bits | bit(63);
}

double sample_quantile(struct value_sample *sample, double share)
{
	SORT(sample->kept, by_value);
	return sample->kept.count ? sample->kept.at[(size_t)(share * (double)(sample->kept.count - 1))] : 0;
}

static void put_rounded(Text *text, double value, int digits, double unit)
{
	char rounded[40];
	snprintf(rounded, sizeof rounded, "%.*e", digits - 1, value / unit);
	put_format(text, "%.15g%s", strtod(rounded, NULL) + 0.0,
		   unit == DAY	    ? "d"
		   : unit == HOUR   ? "h"
		   : unit == MINUTE ? "m"
				    : "");
}

static double unit_for(double seconds)
{
	return seconds >= 2 * DAY ? DAY : seconds >= 2 * HOUR ? HOUR : seconds >= 2 * MINUTE ? MINUTE : 1;
}

/* Two digits, or as many more as a narrow range needs. */
void overview_suggest(const char *option, double from, double to, bool seconds)
{
	const double size = MAX(fabs(from), fabs(to));
	double width = to - from;
	int digits = 2;
	for (; width > 0 && 4 * width < size && digits < 15; digits++)
		width *= 10;
	put_format(&overview.suggestion, "%s ", option);
	put_rounded(&overview.suggestion, from, digits, seconds ? unit_for(from) : 1);
	put_char(&overview.suggestion, ':');
	put_rounded(&overview.suggestion, to, digits, seconds ? unit_for(to) : 1);
	put_char(&overview.suggestion, '\n');
}

void overview_suggest_bound(const char *option, struct value_sample *sample)
{
	const double from = sample_quantile(sample, 0.1), to = sample_quantile(sample, 0.9);
	if (sample->seen)
		overview_suggest(option, from < to ? from : sample->least, from < to ? to : sample->most, false);
	free(sample->kept.at);
}

/* ---- the summary ---- */

struct shown count_shown(uint64_t count, const char *one, const char *many)
{
	struct shown shown;
	char digits[LONG_NUMBER_ROOM], *cursor = shown.text;
	const int length = snprintf(digits, sizeof digits, "%llu", (unsigned long long)count);
	for (int i = 0; i < length; i++) {
		if (i && (length - i) % 3 == 0)
			*cursor++ = ',';
		*cursor++ = digits[i];
	}
	snprintf(cursor, sizeof shown.text - (size_t)(cursor - shown.text), " %s", count == 1 ? one : many);
	return shown;
}

/* Dates have their hours and minutes if they are within a few days. */
static void put_end(Text *line, const struct decimal *time, bool dates)
{
	const double length = decimal_to_double(&overview.last.time) - decimal_to_double(&overview.first.time);
	char date[DATE_SIZE];
	if (!dates) {
		put_decimal(line, time);
		return;
	}
	date_format((int64_t)floor(decimal_to_double(time)), date);
	put_format(line, "%.*s", length >= 3 * DAY ? 10 : length >= 5 * MINUTE ? 16 : 19, date);
}

static void put_times(Text *line, const char *times)
{
	const bool dates = strcmp(times, "times") == 0 && overview_has_dates() &&
			   decimal_to_double(&overview.first.time) > -6e10 &&
			   decimal_to_double(&overview.last.time) < 2e11;
	const bool several = decimal_compare(&overview.first.time, &overview.last.time);
	put_string(line, ", ");
	if (!dates)
		put_format(line, "%.*s ", (int)strlen(times) - !several, times);
	put_end(line, &overview.first.time, dates);
	if (several) {
		put_string(line, " to ");
		put_end(line, &overview.last.time, dates);
	}
}

void overview_describe(const char *times, const char *format, ...)
{
	char what[256];
	va_list arguments;
	if (!overview_wanted() || report_has_failed())
		return;
	va_start(arguments, format);
	vsnprintf(what, sizeof what, format, arguments);
	va_end(arguments);
	put_format(&overview.line, "read %s", what);
	if (times && overview.first.set)
		put_times(&overview.line, times);
	put_char(&overview.line, '\0');
	if (overview.summary)
		report_summary(overview.line.at);
}

static void write_overview(void)
{
	put_format(&output, "# %s\n", overview.line.at);
	put_span(&output, text_span(&overview.suggestion));
	put_spans();
}
