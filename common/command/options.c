#include "common/command/options.h"

#include "common/base/bits.h"
#include "common/base/platform.h"
#include "common/base/report.h"
#include "common/base/threads.h"
#include "common/text/output.h"
#include "common/time/dates.h"
#include "common/time/units.h"
#include "common/topology/field.h"

enum { HELP_INDENT = 26, HELP_WIDTH = 80, MOST_OPTIONS = 64 };

static const char general_heading[] = "general options";

struct arena option_arena;

/* Of the command line that was parsed last. */
static struct {
	const char *given[MOST_OPTIONS];
	size_t count;
	void (*check)(const void *target);
	const void *target;
} parsed;

static void remember_option(const char *name)
{
	for (size_t i = 0; i < parsed.count; i++)
		if (parsed.given[i] == name)
			return;
	if (parsed.count < MOST_OPTIONS)
		parsed.given[parsed.count++] = name;
}

bool option_was_given(const char *name)
{
	for (size_t i = 0; i < parsed.count; i++)
		if (parsed.given[i] && strcmp(parsed.given[i], name) == 0)
			return true;
	return false;
}

void note_no_effect(const char *names, const char *reason)
{
	for (size_t i = 0; i < parsed.count && !report_is_quiet(); i++)
		if (parsed.given[i] && span_among(span_of(parsed.given[i]), names) >= 0) {
			report_note((struct place){0}, "--%s has no effect, since %s", parsed.given[i], reason);
			parsed.given[i] = NULL;
		}
}

void options_check_later(void (*check)(const void *target), const void *target)
{
	parsed.check = check;
	parsed.target = target;
}

void option_refuse(const struct option *option, const char *value, const char *wanted)
{
	fail_usage("--%s needs %s, not '%.120s'", option->name, wanted, value);
}

uint64_t option_count(const struct option *option, const char *value, uint64_t least, uint64_t most)
{
	uint64_t count = 0;
	if (!span_to_count(span_of(value), most, &count) || count < least)
		fail_usage("--%s needs a whole number from %llu to %llu, not '%.120s'", option->name,
			   (unsigned long long)least, (unsigned long long)most, value);
	return count;
}

void parse_flag(const struct option *option, const char *value)
{
	(void)value;
	*(bool *)option->target = true;
}

void parse_string(const struct option *option, const char *value)
{
	*(const char **)option->target = value;
}

void parse_choice(const struct option *option, const char *value)
{
	struct span choices = span_of(option->argument);
	for (int i = 0; choices.length; i++)
		if (span_is(span_cut(&choices, '|'), value)) {
			*(int *)option->target = i;
			return;
		}
	option_refuse(option, value, option->argument);
}

void parse_positive(const struct option *option, const char *value)
{
	*(uint32_t *)option->target = (uint32_t)option_count(option, value, 1, STEP_LIMIT);
}

/* The room is doubled whenever the count is a power of two, and always holds the NULL that ends the list. */
void parse_paths(const struct option *option, const char *value)
{
	struct operands *paths = option->target;
	char *const path = memcpy(arena_take(&option_arena, strlen(value) + 1), value, strlen(value) + 1);
	char **list = paths->at;
	if (count_bits(paths->count) <= 1) {
		list = arena_take_items(&option_arena, 2 * paths->count + 2, sizeof *list);
		for (size_t i = 0; i < paths->count; i++)
			list[i] = paths->at[i];
	}
	list[paths->count] = path;
	list[paths->count + 1] = NULL;
	*paths = (struct operands){list, paths->count + 1};
}

void parse_dim(const struct option *option, const char *value)
{
	*(int *)option->target = (int)option_count(option, value, 0, DIM_LIMIT - 1);
}

void parse_field(const struct option *option, const char *value)
{
	if (!field_parse(span_of(value), option->target))
		option_refuse(option, value, "a prime below 2^31");
}

static void parse_threads(const struct option *option, const char *value)
{
	*(unsigned *)option->target = (unsigned)option_count(option, value, 1, THREAD_LIMIT);
}

void parse_decimal(const struct option *option, const char *value)
{
	if (!decimal_parse(span_of(value), option->target))
		option_refuse(option, value, "a decimal number");
}

void parse_time(const struct option *option, const char *value)
{
	if (!time_or_date_parse(&option_arena, span_of(value), option->target))
		option_refuse(option, value, "a decimal number, or a date such as 2021-03-20T14:00:00Z");
}

void parse_duration(const struct option *option, const char *value)
{
	struct decimal *duration = option->target;
	if (!duration_parse(&option_arena, span_of(value), duration) || *duration->text == '-')
		option_refuse(option, value, DURATION_WANTED);
	units_take_length(span_of(option->name), span_of(value), duration);
}

unsigned default_threads(void)
{
	const unsigned processors = platform_processors();
	return MIN(processors, THREAD_LIMIT);
}

struct option option_group(const struct option *options)
{
	size_t count = 1;
	while (options[count - 1].name)
		count++;
	return (struct option){.name = "",
			       .target = memcpy(arena_take_items(&option_arena, count, sizeof *options), options,
						count * sizeof *options)};
}

struct option shared_options(const char *heading, const struct option *options)
{
	struct option group = option_group(options);
	group.help = heading;
	return group;
}

struct option threads_option(unsigned *threads)
{
	return shared_options(
		general_heading,
		(const struct option[]){
			{"threads", "N", "use N threads (default: one for each processor)", parse_threads, threads},
			{0},
		});
}

static void put_option(const struct option *option)
{
	const size_t start = output.count;
	put_format(&output, "  --%s%s%s", option->name, option->argument ? " " : "",
		   option->argument ? option->argument : "");
	int column = (int)(output.count - start);
	bool full = column + 2 > HELP_INDENT;
	for (struct span words = span_of(option->help); words.length; full = false) {
		const struct span word = span_cut(&words, ' ');
		if (full || column + 1 + (int)word.length > HELP_WIDTH) {
			put_char(&output, '\n');
			column = 0;
		}
		const int blanks = MAX(HELP_INDENT - column, 1);
		put_format(&output, "%*s%.*s", blanks, "", (int)word.length, word.at);
		column += blanks + (int)word.length;
	}
	put_char(&output, '\n');
}

/* All but the shared groups. */
static void put_own_options(const struct option *option)
{
	for (; option && option->name; option++)
		if (option->parse)
			put_option(option);
		else if (!option->help)
			put_own_options(option->target);
}

/* Groups that follow each other may have one heading. */
static void put_shared_options(const struct option *option, const char **heading)
{
	for (; option && option->name; option++) {
		if (option->parse)
			continue;
		if (!option->help) {
			put_shared_options(option->target, heading);
			continue;
		}
		if (option->help != *heading)
			put_format(&output, "\n%s:\n", option->help);
		*heading = option->help;
		put_own_options(option->target);
	}
}

static void put_help(const struct command *command, const struct option *standard)
{
	const char *heading = NULL;
	put_format(&output, "usage: %s [OPTION]... %s\n%s\n", command->name, command->operands, command->summary);
	if (command->options && (command->options->parse || !command->options->help))
		put_char(&output, '\n');
	put_own_options(command->options);
	put_shared_options(command->options, &heading);
	put_shared_options((const struct option[]){shared_options(general_heading, standard), {0}}, &heading);
	put_format(&output, "\nexample:\n  %s\n\nSee man %s, and man 7 zigzag for the whole suite.\n", command->example,
		   command->name);
}

static const struct option *find_option(const struct option *option, struct span name)
{
	for (; option && option->name; option++) {
		const struct option *found = !option->parse ? find_option(option->target, name)
					     : span_equal(name, span_of(option->name)) ? option
										       : NULL;
		if (found)
			return found;
	}
	return NULL;
}

/* Returns the number of words used. */
static int take_option(const struct command *command, const struct option *standard, char *const *words)
{
	const char *word = strcmp(words[0], "-h") == 0 ? "--help" : words[0];
	const char *equals = strchr(word, '=');
	const struct option *option = NULL;
	if (word[1] == '-') {
		const struct span name = equals ? span_between(word + 2, equals) : span_of(word + 2);
		option = find_option(command->options, name);
		option = option ? option : find_option(standard, name);
	}
	if (!option)
		fail_usage("unknown option '%.120s'", word);
	if (equals && !option->argument)
		fail_usage("--%s takes no value", option->name);
	if (!equals && option->argument && !words[1])
		fail_usage("--%s needs a value: %s", option->name, option->argument);
	remember_option(option->name);
	option->parse(option, equals ? equals + 1 : words[1]);
	return !equals && option->argument ? 2 : 1;
}

struct operands parse_command_line(const struct command *command, int argc, char **argv)
{
	bool quiet = false, stats = false, help = false, version = false, only_operands = false;
	const struct option standard[] = {
		{"quiet", NULL, "show no progress and no notes", parse_flag, &quiet},
		{"stats", NULL, "print counts, time and peak memory on standard error", parse_flag, &stats},
		{"help", NULL, "print this help", parse_flag, &help},
		{"version", NULL, "print the version", parse_flag, &version},
		{0},
	};
	size_t count = 0;
	parsed.count = 0;
	report_start(command->name, true, false);
	for (int i = 1; i < argc && !help && !version;) {
		if (only_operands || argv[i][0] != '-' || !argv[i][1]) {
			argv[count++] = argv[i++];
		} else if (strcmp(argv[i], "--") == 0) {
			only_operands = true;
			i++;
		} else {
			i += take_option(command, standard, argv + i);
		}
	}
	if (help)
		put_help(command, standard);
	if (version)
		put_format(&output, "%s %s\n", command->name, VERSION);
	if (help || version)
		exit(output_finish());
	if (count < command->least || count > command->most)
		fail_usage("too %s operands: it takes %s", count < command->least ? "few" : "many", command->operands);
	argv[count] = NULL;
	report_start(command->name, quiet, stats);
	if (parsed.check)
		parsed.check(parsed.target);
	return (struct operands){argv, count};
}
