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

/* These end the process from any thread, and leave buffered output unwritten. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void fail_at(struct place place, const char *format, ...) PRINTF_LIKE(2, 3);
_Noreturn void fail_usage(const char *format, ...) PRINTF_LIKE(1, 2);

/* For a reader that puts off some checks of earlier lines: the next fail_at on this thread first calls
 * `check`, which may fail instead. NULL takes that back. */
void report_before_failing(void (*check)(void *context), void *context);

/* Tells the user of something done to their data, unless they asked for quiet. */
void report_note(struct place place, const char *format, ...) PRINTF_LIKE(2, 3);

/* Hides notes, or shows them again. Returns whether they were hidden. */
bool report_set_quiet(bool quiet);

/* Shown on a terminal for every two seconds of work. `total` is 0 when it is unknown. */
void report_progress(const char *what, size_t done, size_t total);

/* Adds to a count that --stats prints. `what` must be a string constant. */
void report_count(const char *what, size_t count);
void report_finish(void);

#endif
