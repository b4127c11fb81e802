/* What the stages say on standard error, all through one pipe. Notes are passed on once, progress becomes one line, and
 * failures are held, since most are only the echo of another. */
#ifndef ZIGZAG_RELAY_H
#define ZIGZAG_RELAY_H

#include "common/text/name_table.h"
#include "filters/zigzag/plan.h"

enum { SHOWN_STAGES = 3 };

/* Set the members above the gap of a zeroed one. */
struct relay {
	const struct plan *plan;
	const char *scratch; /* the folder, or NULL */
	struct names *said;  /* the notes that have been passed on */
	bool quiet;
	bool from_make; /* pieces repeat a note with other numbers in it */

	Text pending, failures, others; /* an unfinished line; whole lines of the filters' failures, and of the tools */
	bool filter_spoke_first;	/* one failed before any tool said anything */
	struct progress {
		char line[80];
		double time;
	} progress[SHOWN_STAGES];
	size_t drawn; /* the length of the line of progress */
};

/* Reads what is there. False at the end of the pipe. */
bool relay_read(struct relay *relay, int descriptor, double time);

/* For a terminal. The time is that since the start, in seconds. */
void relay_draw_progress(struct relay *relay, double time);

/* Passes on what the tools have said, once they have succeeded. */
void relay_pass_others(struct relay *relay);

struct failure {
	const char *line; /* with the name of its program; NULL if nothing failed */
	int status;
};

/* Why a stage ended with this status of waitpid. */
struct failure relay_explain(const struct relay *relay, const struct job *job, size_t stage, int status);

void relay_free(struct relay *relay);

/* Writes a line on standard error, with no control character. */
void say_line(struct span line);

#endif
