/* The command line of a test helper: only operands. */
#ifndef HELPERS_WORDS_H
#define HELPERS_WORDS_H

#include "common/base/report.h"
#include "common/command/options.h"

static inline struct operands helper_operands(const char *name, const char *operands, size_t least, size_t most,
					      int argc, char **argv)
{
	return parse_command_line(&(struct command){name, operands, "A helper of the tests.", name, least, most, NULL},
				  argc, argv);
}

static inline uint32_t helper_number(const char *word)
{
	uint64_t number = 0;
	if (!span_to_count(span_of(word), UINT32_MAX, &number))
		fail_usage("'%s' is no count", word);
	return (uint32_t)number;
}

#endif
