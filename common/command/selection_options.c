/* Reads a selection from the command line. */
#include "common/base/sort.h"
#include "common/command/selection.h"

/* Takes the next item of a list, and refuses a list that ends in a comma. */
static struct span take_item(const struct option *option, const char *value, struct span *rest)
{
	if (!rest->length || rest->at[rest->length - 1] == ',')
		option_refuse(option, value, "a list parted by commas");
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
	static Indices bars; /* lives as long as the program */
	struct selection *selection = option->target;
	struct span rest = span_of(value);
	bars.count = selection->bar_count;
	do {
		uint64_t birth = 0;
		if (!span_to_count(take_item(option, value, &rest), STEP_LIMIT, &birth) || !birth)
			option_refuse(option, value, "birth steps, which count from 1");
		PUSH(bars, (Step)birth);
	} while (rest.length);
	sort_numbers(bars.at, bars.count);
	selection->bars = bars.at;
	selection->bar_count = bars.count;
}

static void parse_during(const struct option *option, const char *value)
{
	struct decimal *during = ((struct selection *)option->target)->during;
	struct span rest = span_of(value);
	if (!decimal_parse(span_cut(&rest, ':'), &during[0]) || !decimal_parse(rest, &during[1]) ||
	    decimal_compare(&during[0], &during[1]) > 0)
		option_refuse(option, value, "two times A:B with A at most B");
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
	return option_group((const struct option[]){
		{"dim", "D,...", "only bars of these dimensions", parse_dims, selection},
		{"type", "T,...", "only bars of these types: cc, co, oc, oo", parse_types, selection},
		{"bar", "B,...", "only the bars born at these steps", parse_bars, selection},
		{"min-length", "L", "only bars that last at least L", parse_duration, &selection->min_length},
		{"during", "A:B", "only bars alive from time A through time B", parse_during, selection},
		{"top", "K", "only the K longest bars of each dimension", parse_positive, &selection->top},
		{"shard", "I/N", "of what is left, only bars with BAR mod N = I", parse_shard, selection},
		{0},
	});
}
