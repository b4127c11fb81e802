/* The order of files that are frames, where the shell has put layer10 before layer2, and their numbers. */
#ifndef COMMAND_FILE_ORDER_H
#define COMMAND_FILE_ORDER_H

#include "common/command/options.h"

#define AS_GIVEN_OPTION(target) \
	{ \
		"as-given", NULL, "read the files in the order given, whatever their numbers say", parse_flag, target \
	}

/* --first-frame, for a worker that is given only some of the files. */
struct option first_frame_option(uint64_t *first);

/* If the names are in a shell's order and their numbers say otherwise, returns them in the order of
 * their numbers, with a note; but not under --as-given. */
struct operands files_in_natural_order(struct operands files, bool as_given);

/* The same, as the places of the files among those given, for the caller to free. NULL stands for the order given. */
uint32_t *natural_order(struct operands files, bool as_given);

/* A path without its folders and its suffix. */
struct span file_stem(const char *path);

#endif
