/* The Makefile of a work folder, and its scripts, as jobs that write them.
 *
 * Each rule runs a script that holds its whole command, and what is known of the inputs. A script is written only if
 * it changes, so make redoes just what the change touches, and no user's text passes through make. */
#ifndef ZIGZAG_MAKEFILE_H
#define ZIGZAG_MAKEFILE_H

#include "filters/zigzag/plan.h"

#define PIPE_COPY "zigzag-input-" /* and a number: the one kind of file that may be there before the Makefile */

/* Set the members above the gap in a zeroed one. */
struct makefile {
	struct plan *plan;
	const char *folder, *filters;
	uint32_t pieces, threads; /* the latter is 0 for the default */

	struct plan script; /* of the next rule, for the caller to fill */
	const char *files;  /* the inputs that make can name, as prerequisites */
	Text rules, facts;  /* the second is what is known of the inputs, as comments */
	size_t first_job;
};

/* Refuses a folder that holds other files than such a run's. */
void makefile_check_folder(const char *folder);

struct word word_inside(const char *folder, const char *name);
void add_folder(struct plan *plan, const char *folder);

void makefile_start(struct makefile *makefile, const struct inputs *inputs);

/* Turns the script into NAME.sh, with a rule that runs it, and empties it. The target NULL stands for each piece. Each
 * prerequisite follows a space. */
void makefile_add_rule(struct makefile *makefile, const char *name, const char *target, const char *prerequisites);
void makefile_finish(struct makefile *makefile, const char *goals);

#endif
