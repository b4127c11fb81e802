#include "common/base/report.h"

#include "common/base/platform.h"

#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { MESSAGE_SIZE = 2048, PROGRESS_SECONDS = 2, MOST_COUNTS = 12 };

static struct report {
	const char *program;
	bool quiet, stats, relayed, on_terminal;
	double started, shown, work_shown;
	struct {
		const char *what;
		size_t count;
	} counts[MOST_COUNTS];
} report;

static atomic_flag speaking = ATOMIC_FLAG_INIT;

static _Thread_local struct {
	void (*check)(void *context);
	void *context;
} put_off;

static _Thread_local struct rescue {
	sigjmp_buf *attempt; /* the innermost */
	void (*flush)(void);
	bool shared, rehearsing;
} rescue;

/* The first failure. Whoever sets `claimed` fills in the rest, and then sets `held`. */
static struct {
	atomic_bool claimed, held;
	struct place place;
	char message[MESSAGE_SIZE];
	int status;
} failure;

static _Thread_local struct {
	struct place place;
	char message[MESSAGE_SIZE];
} blame;

static double seconds(clockid_t clock)
{
	struct timespec now = {0};
	clock_gettime(clock, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double report_seconds(void)
{
	return seconds(CLOCK_MONOTONIC) - report.started;
}

static void say(enum line_kind kind, struct place place, const char *message)
{
	char marked[2 * MESSAGE_SIZE] = {RELAY_MARK, (char)kind}, *const line = marked + 2;
	const size_t room = sizeof marked - 2, marks = report.relayed ? 2 : 0;
	if (place.line)
		snprintf(line, room, "%s: %.1024s:%zu: %s", report.program, place.file, place.line, message);
	else if (place.file)
		snprintf(line, room, "%s: %.1024s: %s", report.program, place.file, message);
	else
		snprintf(line, room, "%s: %s", report.program, message);
	const size_t length = strlen(line);
	for (size_t i = 0; i < length; i++)
		line[i] = harmless(line[i]);
	line[length] = '\n';
	const ssize_t written = write(STDERR_FILENO, line - marks, marks + length + 1);
	(void)written; /* there is nowhere left to complain */
}

/* Of several threads that fail together, one speaks. */
static _Noreturn void leave(void)
{
	const struct rescue own = rescue.shared ? (struct rescue){0} : rescue;
	if (own.attempt)
		siglongjmp(*own.attempt, 1);
	rescue.flush = NULL;
	if (own.flush)
		own.flush();
	while (!report_has_failed() || atomic_flag_test_and_set(&speaking))
		sleep(1);
	say(failure.status == 2 ? LINE_MISUSE : LINE_FAILURE, failure.place, failure.message);
	_exit(failure.status);
}

static _Noreturn void hold_and_leave(struct place place, const char *message, int status)
{
	if (!rescue.rehearsing && !atomic_exchange(&failure.claimed, true)) {
		signal(SIGPIPE, SIG_IGN); /* a closed pipe must not end the process before the failure is told */
		failure.place = place;
		snprintf(failure.message, sizeof failure.message, "%s", message);
		failure.status = status;
		atomic_store(&failure.held, true);
	}
	leave();
}

bool report_attempt(void (*job)(void *context), void *context)
{
	const struct rescue outer = rescue;
	sigjmp_buf here;
	if (sigsetjmp(here, 0)) {
		put_off.check = NULL;
		rescue.attempt = outer.attempt;
		rescue.shared = outer.shared;
		return false;
	}
	rescue.attempt = &here;
	rescue.shared = false;
	job(context);
	rescue.attempt = outer.attempt;
	rescue.shared = outer.shared;
	return true;
}

void report_rehearse(void (*job)(void *context), void *context)
{
	const struct report before = report;
	report.quiet = rescue.rehearsing = true;
	report_attempt(job, context);
	rescue.rehearsing = false;
	blame.place.file = NULL;
	report = before;
}

bool report_has_failed(void)
{
	return atomic_load(&failure.held);
}

void report_held_failure(void)
{
	if (report_has_failed())
		leave();
}

void report_before_leaving(void (*flush)(void))
{
	rescue.flush = flush;
}

bool report_set_shared(bool shared)
{
	const bool before = rescue.shared;
	rescue.shared = shared;
	return before;
}

void report_start(const char *program, bool quiet, bool stats)
{
	memset(&report, 0, sizeof report);
	atomic_flag_clear(&speaking);
	atomic_store(&failure.claimed, false);
	atomic_store(&failure.held, false);
	rescue = (struct rescue){0};
	blame.place.file = NULL;
	report.program = program;
	report.quiet = quiet;
	report.stats = stats;
	report.relayed = getenv(RELAY_VARIABLE);
	report.on_terminal = !quiet && (report.relayed || isatty(STDERR_FILENO));
	report.started = report.shown = seconds(CLOCK_MONOTONIC);
}

void fail(const char *format, ...)
{
	char message[MESSAGE_SIZE];
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	hold_and_leave((struct place){0}, message, 1);
}

void report_before_failing(void (*check)(void *context), void *context)
{
	put_off.check = check;
	put_off.context = context;
}

void report_blame(struct place place, const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(blame.message, sizeof blame.message, format, arguments);
	va_end(arguments);
	blame.place = place;
}

void fail_at(struct place place, const char *format, ...)
{
	char message[MESSAGE_SIZE];
	void (*const check)(void *context) = put_off.check;
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	put_off.check = NULL;
	if (check)
		check(put_off.context);
	if (place.file && place.file == blame.place.file)
		hold_and_leave(blame.place, blame.message, 1);
	hold_and_leave(place, message, 1);
}

void fail_usage(const char *format, ...)
{
	char cause[MESSAGE_SIZE / 2], message[MESSAGE_SIZE];
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(cause, sizeof cause, format, arguments);
	va_end(arguments);
	snprintf(message, sizeof message, "%s; see %s --help", cause, report.program);
	hold_and_leave((struct place){0}, message, 2);
}

void report_note(struct place place, const char *format, ...)
{
	char message[MESSAGE_SIZE];
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	if (!report.quiet && !report_has_failed())
		say(LINE_NOTE, place, message);
}

void report_summary(const char *summary)
{
	say(LINE_SUMMARY, (struct place){0}, summary);
}

bool report_is_quiet(void)
{
	return report.quiet;
}

bool report_set_quiet(bool quiet)
{
	const bool before = report.quiet;
	report.quiet = quiet;
	return before;
}

/* A stage that only waits for its input uses no processor time, and so stays silent. */
void report_progress(const char *what, size_t done, size_t total)
{
	if (!report.on_terminal || atomic_flag_test_and_set(&speaking))
		return;
	const double now = seconds(CLOCK_MONOTONIC);
	const double work = now - report.shown < PROGRESS_SECONDS ? 0 : seconds(CLOCK_PROCESS_CPUTIME_ID);
	if (work - report.work_shown >= PROGRESS_SECONDS) {
		report.shown = now;
		report.work_shown = work;
		char message[MESSAGE_SIZE];
		if (total)
			snprintf(message, sizeof message, "%zu of %zu %s", done, total, what);
		else
			snprintf(message, sizeof message, "%zu %s", done, what);
		if (!report.quiet && !report_has_failed())
			say(LINE_PROGRESS, (struct place){0}, message);
	}
	atomic_flag_clear(&speaking);
}

void report_count(const char *what, size_t count)
{
	size_t i = 0;
	while (i + 1 < MOST_COUNTS && report.counts[i].what && strcmp(report.counts[i].what, what) != 0)
		i++;
	report.counts[i].what = what;
	report.counts[i].count += count;
}

void report_finish(void)
{
	char message[MESSAGE_SIZE];
	size_t length = 0;
	if (!report.stats)
		return;
	for (size_t i = 0; i < MOST_COUNTS && report.counts[i].what; i++)
		length += (size_t)snprintf(message + length, sizeof message - length, "%zu %s, ",
					   report.counts[i].count, report.counts[i].what);
	snprintf(message + length, sizeof message - length, "%.3f s, %.3f s of processor time, peak memory %.1f MiB",
		 report_seconds(), seconds(CLOCK_PROCESS_CPUTIME_ID), (double)platform_peak_memory() / (1 << 20));
	say(LINE_NOTE, (struct place){0}, message);
}
