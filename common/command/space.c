#include "common/command/space.h"

#include "common/base/bits.h"
#include "common/time/dates.h"

/* `sign` is that of the infinity that this end may be. */
static bool parse_end(struct span text, char sign, struct space_end *end)
{
	struct span word = text = span_trim(text);
	const bool has_sign = span_accept(&word, sign) || sign == '+';
	end->infinite =
		has_sign && (span_same_letters(word, span_of("inf")) || span_same_letters(word, span_of("infinity")));
	return end->infinite || time_or_date_parse(&option_arena, text, &end->time);
}

static void parse_space(const struct option *option, const char *value)
{
	struct history_space *space = option->target;
	const struct span text = span_trim(span_of(value));
	if (space->given)
		fail_usage("--space may be given only once");
	if (text.length < 2 || !span_has(span_of("[("), text.at[0]) ||
	    !span_has(span_of("])"), text.at[text.length - 1]))
		option_refuse(option, value, "an interval in quotes: '[A,B]', '(A,B]', '[A,B)' or '(A,B)'");
	struct span rest = {text.at + 1, text.length - 2};
	const struct span first = span_cut(&rest, ',');
	if (!parse_end(first, '-', &space->start) || !parse_end(rest, '+', &space->end))
		option_refuse(option, value, "a time, a date or -inf, then a comma, then a time, a date or inf");
	if (!space->start.infinite && !space->end.infinite && decimal_compare(&space->start.time, &space->end.time) > 0)
		option_refuse(option, value, "an interval that starts no later than it ends");
	space->start.relative = text.at[0] == '(';
	space->end.relative = text.at[text.length - 1] == ')';
	space->given = true;
}

static void parse_degrees(const struct option *option, const char *value)
{
	struct history_space *space = option->target;
	struct span rest = span_of(value);
	do {
		uint64_t degree = 0;
		if (!span_to_count(span_cut(&rest, ','), DIM_LIMIT, &degree) || value[strlen(value) - 1] == ',')
			option_refuse(option, value, "degrees from 0 to 63");
		space->degrees |= bit(degree);
	} while (rest.length);
}

struct option space_options(struct history_space *space)
{
	return option_group((const struct option[]){
		{"space", "'[A,B]'", "a basis for the history from A to B; ( or ) means relative to that end",
		 parse_space, space},
		{"degree", "D,...", "with --space, only classes of these degrees", parse_degrees, space},
		{0},
	});
}

void space_check_usage(const struct history_space *space)
{
	if (space->degrees && !space->given)
		fail_usage("--degree goes with --space; --dim chooses bars by their dimension");
}

static bool is_by_start(const struct history_space *space, const struct moment *moment)
{
	return moment->step != LONG_NEVER && !space->start.infinite &&
	       decimal_compare(&moment->time, &space->start.time) <= 0;
}

static bool is_after_end(const struct history_space *space, const struct moment *moment)
{
	return moment->step == LONG_NEVER ||
	       (!space->end.infinite && decimal_compare(&moment->time, &space->end.time) > 0);
}

bool space_clips_birth(const struct history_space *space, const struct timed_bar *bar)
{
	return is_by_start(space, &bar->birth);
}

int space_degree(const struct history_space *space, const struct timed_bar *bar)
{
	const struct bar kind = {.type = bar->type};
	if (is_by_start(space, &bar->death) || is_after_end(space, &bar->birth))
		return -1;
	const bool starts_open = is_by_start(space, &bar->birth) ? space->start.relative : bar_born_open(&kind);
	const bool ends_open = is_after_end(space, &bar->death) ? space->end.relative : bar_dies_open(&kind);
	return starts_open == ends_open ? bar->dim + starts_open : -1;
}

bool space_take(struct history_space *space, const struct timed_bar *bar)
{
	const int degree = space_degree(space, bar);
	if (degree < 0 || (space->degrees && (degree > DIM_LIMIT || !(space->degrees & bit((size_t)degree)))))
		return false;
	space->listed_dims |= bit(bar->dim);
	return true;
}
