/* Everything a program says on standard error: failures, notes, progress and statistics.
 * Each message is one line and one write, so the stages of a pipeline never mix their lines. */
#ifndef BASE_REPORT_H
#define BASE_REPORT_H

#include "common/base/types.h"

/* A line of an input. Line 0 stands for the file as a whole. */
struct place {
	const char *file;
	size_t line;
};

void report_start(const char *program, bool quiet, bool stats);

/* Since the start. */
double report_seconds(void);

/* What is shown for a byte of users' text in a message or a comment, where a control character could do harm. */
static inline char harmless(char c)
{
	return (char)((unsigned char)c < ' ' || c == 0x7f ? '?' : c);
}

/* With this variable set, as zigzag(1) sets it for its stages, each line opens with the mark and then its kind. */
#define RELAY_VARIABLE "ZIGZAG_RELAY"
#define RELAY_MARK '\036'
enum line_kind { LINE_FAILURE = 'F', LINE_MISUSE = 'U', LINE_NOTE = 'N', LINE_PROGRESS = 'P', LINE_SUMMARY = 'S' };

/* These end the process from any thread, unless they are inside an attempt. Only the first failure is ever told. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void fail_at(struct place place, const char *format, ...) PRINTF_LIKE(2, 3);
_Noreturn void fail_usage(const char *format, ...) PRINTF_LIKE(1, 2);

/* For a reader that puts off some checks of earlier lines: the next fail_at on this thread first calls
 * `check`, which may fail instead. NULL takes that back. */
void report_before_failing(void (*check)(void *context), void *context);

/* For a file that is most likely not what its reader expects: any later failure at a place in it says this instead. */
void report_blame(struct place place, const char *format, ...) PRINTF_LIKE(2, 3);

/* Runs a job, and returns whether it came to its end. If it fails, it is abandoned where it stands, and the failure
 * is held, so that a stage in chapters can write the results that it has before it fails:
 *
 *	if (!report_attempt(read_and_work, state))
 *		write_what_is_whole(state);
 *	return stream_finish();		(tells the held failure, and writes no #end)
 *
 * Any thread may make an attempt, and attempts may nest. While a failure is held, no note is given, and any other
 * failure stands for it. A failure while parallel_for has several threads at work still ends the process at once. */
bool report_attempt(void (*job)(void *context), void *context);
bool report_has_failed(void);

/* Runs a job that leaves no note, count or failure behind. Call it before there are other threads. */
void report_rehearse(void (*job)(void *context), void *context);

/* Fails if a failure is held. */
void report_held_failure(void);

/* A failure on this thread calls `flush` before it ends the process. NULL takes that back. */
void report_before_leaving(void (*flush)(void));

/* Tells whether other threads share this one's data, so that a failure must neither unwind it nor flush. Returns
 * whether they did. */
bool report_set_shared(bool shared);

/* Tells the user of something done to their data, unless they asked for quiet. */
void report_note(struct place place, const char *format, ...) PRINTF_LIKE(2, 3);

/* Says what was read, quiet or not. */
void report_summary(const char *summary);

/* Hides notes, or shows them again. Returns whether they were hidden. */
bool report_set_quiet(bool quiet);

/* For a note that is given only once, and must not be used up by a silent first reading. */
bool report_is_quiet(void);

/* Shown on a terminal for every two seconds of work. `total` is 0 when it is unknown. */
void report_progress(const char *what, size_t done, size_t total);

/* Adds to a count that --stats prints. `what` must be a string constant. */
void report_count(const char *what, size_t count);
void report_finish(void);

#endif
