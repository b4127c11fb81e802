/* The command line. One table of options gives both the parser and the --help text. */
#ifndef COMMAND_OPTIONS_H
#define COMMAND_OPTIONS_H

#include "common/text/decimal.h"

#define VERSION "1.2.0"

struct option;

/* Stores the value at the option's target, or calls option_refuse. */
typedef void OptionParser(const struct option *option, const char *value);

struct option {
	const char *name;
	const char *argument; /* NULL for a flag; for a choice, the words separated by '|' */
	const char *help;
	OptionParser *parse;
	void *target;
};

/* An entry that stands for the options of another table, which it copies for the life of the program. */
struct option option_group(const struct option *options);

/* The same for options that the manual describes once for all programs. --help lists them last, under the heading. */
struct option shared_options(const char *heading, const struct option *options);

struct command {
	const char *name, *operands, *summary, *example;
	size_t least, most;	      /* operands */
	const struct option *options; /* ended by one without a name; NULL for none */
};

#define ANY_NUMBER SIZE_MAX

/* The operands, which stay in argv; at[count] is NULL, which readers take for standard input. */
struct operands {
	char **at;
	size_t count;
};

/* Also handles --help, --version, --quiet and --stats. */
struct operands parse_command_line(const struct command *command, int argc, char **argv);

static inline struct operands operands_after(struct operands operands, size_t count)
{
	return (struct operands){operands.at + count, operands.count - count};
}

/* Has parse_command_line call this at its end: for the checks of a group of options that many programs share. */
void options_check_later(void (*check)(const void *target), const void *target);

bool option_was_given(const char *name);

/* Gives a note, once, for each of these options that was given. Their names are separated by spaces. */
void note_no_effect(const char *names, const char *reason);

_Noreturn void option_refuse(const struct option *option, const char *value, const char *wanted);
uint64_t option_count(const struct option *option, const char *value, uint64_t least, uint64_t most);

/* Holds what options keep for the life of the program. */
extern struct arena option_arena;

OptionParser parse_flag;     /* bool */
OptionParser parse_string;   /* const char * */
OptionParser parse_paths;    /* struct operands, zeroed: it gains the value each time */
OptionParser parse_choice;   /* int: the word's place among the choices */
OptionParser parse_positive; /* uint32_t */
OptionParser parse_dim;	     /* int */
OptionParser parse_field;    /* Field */
OptionParser parse_decimal;  /* struct decimal */
OptionParser parse_time;     /* struct decimal, from a number or a date */
OptionParser parse_duration; /* struct decimal, not negative */

#define DURATION_WANTED "a length of time such as 1.5, 30s, 20m, 2h or 1d"

/* One for each processor. */
unsigned default_threads(void);

struct option threads_option(unsigned *threads);

#define FIELD_OPTION(target) \
	{ \
		"field", "P", "work over Z/P, for a prime P below 2^31 (default 2)", parse_field, target \
	}

#endif
