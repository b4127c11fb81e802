/* Reads a selection from the command line. */
#include "common/base/sort.h"
#include "common/command/selection.h"
#include "common/time/dates.h"

/* Takes the next item of a list, and refuses a list that ends in a comma. */
static struct span take_item(const struct option *option, const char *value, struct span *rest)
{
	if (!rest->length || rest->at[rest->length - 1] == ',')
		option_refuse(option, value, "a list separated by commas");
	return span_cut(rest, ',');
}

static void parse_dims(const struct option *option, const char *value)
{
	struct selection *selection = option->target;
	struct span rest = span_of(value);
	do {
		uint64_t dim = 0;
		if (!span_to_count(take_item(option, value, &rest), DIM_LIMIT, &dim))
			option_refuse(option, value, "dimensions from 0 to 63");
		selection->dims |= bit(dim);
	} while (rest.length);
}

static void parse_types(const struct option *option, const char *value)
{
	struct selection *selection = option->target;
	struct span rest = span_of(value);
	do {
		const enum bar_type type = bar_type_parse(take_item(option, value, &rest));
		if (type == BAR_TYPES)
			option_refuse(option, value, "types among cc, co, oc and oo");
		selection->types |= bit(type);
	} while (rest.length);
}

static void parse_bars(const struct option *option, const char *value)
{
	static Words bars; /* lives as long as the program */
	struct selection *selection = option->target;
	struct span rest = span_of(value);
	bars.count = selection->bars.count;
	do {
		uint64_t birth = 0;
		if (!span_to_count(take_item(option, value, &rest), LONG_STEP_LIMIT, &birth) || !birth)
			option_refuse(option, value, "birth steps, which count from 1");
		PUSH(bars, birth);
	} while (rest.length);
	SORT(bars, word_key);
	selection->bars = bars;
}

/* Dates hold colons too, so each colon is tried in turn. */
static void parse_during(const struct option *option, const char *value)
{
	struct decimal *during = ((struct selection *)option->target)->during;
	for (const char *colon = strchr(value, ':'); colon; colon = strchr(colon + 1, ':'))
		if (time_or_date_parse(&option_arena, span_between(value, colon), &during[0]) &&
		    time_or_date_parse(&option_arena, span_of(colon + 1), &during[1]) &&
		    decimal_compare(&during[0], &during[1]) <= 0)
			return;
	option_refuse(option, value, "two times A:B with A at most B");
}

static void parse_until(const struct option *option, const char *value)
{
	struct selection *selection = option->target;
	selection->until_end = strcmp(value, "end") == 0;
	selection->has_until = !selection->until_end;
	if (selection->has_until && !time_or_date_parse(&option_arena, span_of(value), &selection->until))
		option_refuse(option, value, "a time, a date, or the word end");
}

static void parse_shard(const struct option *option, const char *value)
{
	struct selection *selection = option->target;
	struct span rest = span_of(value);
	uint64_t shard = 0, shards = 0;
	if (!span_to_count(span_cut(&rest, '/'), STEP_LIMIT, &shard) || !span_to_count(rest, STEP_LIMIT, &shards) ||
	    shard >= shards)
		option_refuse(option, value, "I/N with I from 0 to N-1");
	selection->shard = (uint32_t)shard;
	selection->shards = (uint32_t)shards;
}

struct option selection_options(struct selection *selection)
{
	return shared_options(
		"selection options",
		(const struct option[]){
			{"dim", "D,...", "only bars of these dimensions", parse_dims, selection},
			{"type", "T,...", "only bars of these types: cc, co, oc, oo", parse_types, selection},
			{"bar", "B,...", "only the bars born at these steps", parse_bars, selection},
			{"min-length", "L", "only bars that last at least L", parse_duration, &selection->min_length},
			{"max-length", "L", "only bars that last at most L", parse_duration, &selection->max_length},
			{"until", "T|end", "measure lengths only up to time T, or the end of the data", parse_until,
			 selection},
			{"during", "A:B", "only bars alive from time A through time B", parse_during, selection},
			{"top", "K", "only the K longest bars of each dimension", parse_positive, &selection->top},
			{"shard", "I/N", "of what is left, only bars with BAR mod N = I", parse_shard, selection},
			{0},
		});
}
