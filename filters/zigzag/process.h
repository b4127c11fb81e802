/* Starts a program directly, with no shell. */
#ifndef ZIGZAG_PROCESS_H
#define ZIGZAG_PROCESS_H

#include "common/text/span.h"

#include <sys/types.h>

enum { CANNOT_RUN = 127 }; /* the exit status if there is no such program */

struct process {
	const char *const *words; /* ended by NULL; the first is a path, or is sought in PATH */
	int input, output, errors;
	int own_end;	     /* if not 0, the other end of the pipe that is its output */
	struct span opening; /* bytes that are written to its output first */
	bool own_group;	     /* so that one signal reaches all that it starts */
};

pid_t process_start(const struct process *process);

/* No program that is started inherits its ends, except as its own input or output. */
void open_pipe(int ends[2]);

/* Where one of the three is closed, opens it for nothing, so that no pipe or file gets its number. */
void fill_standard_descriptors(void);

/* The folder of the running program, which was started by this name. It lasts for the life of the program. */
const char *own_folder(const char *name);

/* Whether PATH leads to the filters in that folder. */
bool path_leads_to(const char *folder);

/* Formats a string that lasts for the life of the program. */
char *keep_format(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
