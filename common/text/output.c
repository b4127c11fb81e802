#include "common/text/output.h"

#include "common/base/platform.h"
#include "common/base/report.h"
#include "common/text/byte_reader.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

Text output;

static size_t heading_size; /* of the start of the buffer, until that is written */
static int write_error;	    /* once a write has failed, nothing more is written, so the output has no gap */

static void (*replacement)(void);

static _Noreturn void fail_to_write(int error)
{
	write_error = error;
	if (error != EPIPE || report_has_failed())
		fail("cannot write the output: %s", strerror(error));
	signal(SIGPIPE, SIG_DFL);
	raise(SIGPIPE);
	_exit(1);
}

static void write_out(Text *text)
{
	static bool widened;
	if (write_error)
		fail_to_write(write_error);
	heading_size = 0;
	if (replacement)
		text->count = 0;
	if (!widened && text->count >= OUTPUT_BLOCK) {
		platform_widen_pipe(STDOUT_FILENO);
		widened = true;
	}
	for (struct span rest = text_span(text); rest.length;) {
		const ssize_t written = write(STDOUT_FILENO, rest.at, MIN(rest.length, RECORD_LIMIT));
		if (written >= 0)
			span_skip(&rest, (size_t)written);
		else if (errno != EINTR)
			fail_to_write(errno);
	}
	text->count = 0;
}

void output_flush(void)
{
	write_out(&output);
}

void output_replace(void (*put)(void))
{
	replacement = put;
}

static void flush_now(void *context)
{
	(void)context;
	output_flush();
}

void output_flush_before_waiting(void)
{
	bytes_before_waiting(flush_now, NULL);
}

static void flush_whole_lines(void)
{
	while (output.count && output.at[output.count - 1] != '\n')
		output.count--;
	if (output.count > heading_size)
		output_flush();
}

void output_flush_before_failing(void)
{
	heading_size = output.count;
	report_before_leaving(flush_whole_lines);
}

void output_take(Text *text)
{
	if (text->count >= OUTPUT_BLOCK / 4) {
		output_flush();
		write_out(text);
		return;
	}
	put_span(&output, text_span(text));
	text->count = 0;
	output_spill();
}

/* Some file systems report a full disk only when the file is closed. */
int output_finish(void)
{
	void (*const put)(void) = replacement;
	report_held_failure();
	if (put) {
		output.count = 0;
		replacement = NULL;
		put();
	}
	output_flush();
	if (close(STDOUT_FILENO) != 0 && errno != EINTR)
		fail_to_write(errno);
	report_finish();
	return 0;
}
