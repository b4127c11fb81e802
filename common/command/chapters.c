#include "common/command/chapters.h"

#include "common/text/lines.h"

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

void parse_piece_span(const struct option *option, const char *value)
{
	if (!piece_span_parse(&option_arena, span_of(value), option->target))
		option_refuse(option, value, "two times A:B with A at most B, of which either may be left out");
	lines_refuse_late();
}

static void parse_piece(const struct option *option, const char *value)
{
	struct chapters *chapters = option->target;
	chapters->stream = true;
	parse_piece_span(&(struct option){.name = option->name, .target = &chapters->piece}, value);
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
			{"piece", "A:B", "stream only the complex at time A and the steps up to time B, for conejoin",
			 parse_piece, chapters},
			{0},
		});
}
