/* The order of files that are frames, where the shell has put layer10 before layer2. */
#ifndef COMMAND_FILE_ORDER_H
#define COMMAND_FILE_ORDER_H

#include "common/command/options.h"

#define AS_GIVEN_OPTION(target) \
	{ \
		"as-given", NULL, "read the files in the order given, whatever their numbers say", parse_flag, target \
	}

/* If the names are in a shell's order and their numbers say otherwise, returns them in the order of
 * their numbers, with a note. */
struct operands files_in_natural_order(struct operands files);

#endif
