#include "common/command/chapters.h"

#include "common/base/report.h"

static void parse_steps(const struct option *option, const char *value)
{
	struct chapters *chapters = option->target;
	chapters->stream = true;
	chapters->steps = (uint32_t)option_count(option, value, 1, STEP_LIMIT);
}

static void parse_every(const struct option *option, const char *value)
{
	struct chapters *chapters = option->target;
	chapters->stream = true;
	parse_duration(&(struct option){.name = option->name, .target = &chapters->every}, value);
	if (!decimal_compare(&chapters->every, &(struct decimal){0}))
		option_refuse(option, value, "a length of time above 0");
}

struct option chapter_options(struct chapters *chapters)
{
	return shared_options(
		"chapter options",
		(const struct option[]){
			{"stream", NULL, "cut the history into chapters, so that memory does not grow with it",
			 parse_flag, &chapters->stream},
			{"chapter", "N", "stream, with a cut after every N steps", parse_steps, chapters},
			{"every", "L", "stream, with a cut at each multiple of L in time; L may be 20m, 2h, ...",
			 parse_every, chapters},
			{0},
		});
}
