/* A selection as options: read from the command line, and written and read again as a piece's record. */
#include "common/base/sort.h"
#include "common/command/selection.h"
#include "common/time/dates.h"
#include "common/time/piece_span.h"
#include "common/time/units.h"

/* Each of these stores an option's value, and returns NULL; or returns what the option needs. */
typedef const char *ValueParser(struct selection *selection, struct span value);

static const char *take_dim(struct selection *selection, struct span item)
{
	uint64_t dim = 0;
	if (!span_to_count(item, DIM_LIMIT, &dim))
		return "dimensions from 0 to 63";
	selection->dims |= bit(dim);
	return NULL;
}

static const char *take_type(struct selection *selection, struct span item)
{
	const enum bar_type type = bar_type_parse(item);
	selection->types |= bit(type);
	return type == BAR_TYPES ? "types among cc, co, oc and oo" : NULL;
}

static const char *take_bar(struct selection *selection, struct span item)
{
	Words *bars = &selection->bars;
	uint64_t birth = 0;
	if (!span_to_count(item, LONG_STEP_LIMIT, &birth) || !birth)
		return "birth steps, which count from 1";
	if (bars->count == bars->capacity) {
		bars->capacity = 2 * bars->count + 1;
		uint64_t *more = arena_take_items(&option_arena, bars->capacity, sizeof *more);
		bars->at = bars->count ? memcpy(more, bars->at, bars->count * sizeof *more) : more;
	}
	bars->at[bars->count++] = birth;
	return NULL;
}

static const char *take_list(struct selection *selection, struct span rest, ValueParser *take_item)
{
	const char *wanted = !rest.length || rest.at[rest.length - 1] == ',' ? "a list separated by commas" : NULL;
	while (!wanted && rest.length)
		wanted = take_item(selection, span_cut(&rest, ','));
	return wanted;
}

static const char *take_dims(struct selection *selection, struct span value)
{
	return take_list(selection, value, take_dim);
}

static const char *take_types(struct selection *selection, struct span value)
{
	return take_list(selection, value, take_type);
}

static const char *take_bars(struct selection *selection, struct span value)
{
	const char *wanted = take_list(selection, value, take_bar);
	SORT(selection->bars, word_key);
	return wanted;
}

static const char *take_length(struct decimal *length, struct span value)
{
	return duration_parse(&option_arena, value, length) && *length->text != '-' ? NULL : DURATION_WANTED;
}

static const char *take_min_length(struct selection *selection, struct span value)
{
	return take_length(&selection->min_length, value);
}

static const char *take_max_length(struct selection *selection, struct span value)
{
	return take_length(&selection->max_length, value);
}

static const char *take_until(struct selection *selection, struct span value)
{
	selection->until_end = span_equal(value, span_of("end"));
	selection->has_until = !selection->until_end;
	return selection->until_end || time_or_date_parse(&option_arena, value, &selection->until)
		       ? NULL
		       : "a time, a date, or the word end";
}

static const char *take_during(struct selection *selection, struct span value)
{
	struct piece_span span;
	if (!piece_span_parse(&option_arena, value, &span) || !span.start.text || !span.end.text)
		return "two times A:B with A at most B";
	selection->during[0] = span.start;
	selection->during[1] = span.end;
	return NULL;
}

static const char *take_top(struct selection *selection, struct span value)
{
	uint64_t top = 0;
	if (!span_to_count(value, STEP_LIMIT, &top) || !top)
		return "a whole number from 1 to 1000000000";
	selection->top = (uint32_t)top;
	return NULL;
}

static const char *take_shard(struct selection *selection, struct span value)
{
	uint64_t shard = 0, shards = 0;
	if (!span_to_count(span_cut(&value, '/'), STEP_LIMIT, &shard) || !span_to_count(value, STEP_LIMIT, &shards) ||
	    shard >= shards)
		return "I/N with I from 0 to N-1";
	selection->shard = (uint32_t)shard;
	selection->shards = (uint32_t)shards;
	return NULL;
}

static const struct {
	const char *name, *argument, *help;
	ValueParser *take;
} known[] = {
	{"dim", "D,...", "only bars of these dimensions", take_dims},
	{"type", "T,...", "only bars of these types: cc, co, oc, oo", take_types},
	{"bar", "B,...", "only the bars born at these steps", take_bars},
	{"min-length", "L", "only bars that last at least L", take_min_length},
	{"max-length", "L", "only bars that last at most L", take_max_length},
	{"until", "T|end", "measure lengths only up to time T, or the end of the data", take_until},
	{"during", "A:B", "only bars alive from time A through time B", take_during},
	{"top", "K", "only the K longest bars of each dimension", take_top},
	{"shard", "I/N", "of what is left, only bars with BAR mod N = I", take_shard},
};

const char *selection_take_option(struct selection *selection, struct span name, struct span value)
{
	for (size_t i = 0; i < COUNT_OF(known); i++)
		if (span_equal(name, span_of(known[i].name)))
			return known[i].take(selection, span_keep(&option_arena, value));
	return "to be a selection option";
}

static void parse_selection(const struct option *option, const char *value)
{
	struct decimal length;
	const char *wanted = selection_take_option(option->target, span_of(option->name), span_of(value));
	if (wanted)
		option_refuse(option, value, wanted);
	if (strstr(option->name, "length") && duration_parse(&option_arena, span_of(value), &length))
		units_take_length(span_of(option->name), span_of(value), &length);
}

static void check_selection(const void *target)
{
	const struct selection *selection = target;
	if (!selection->shows_until && !selection->top && !selection->min_length.text && !selection->max_length.text)
		note_no_effect("until", "it only measures the lengths for --top, --min-length and --max-length");
}

struct option selection_options(struct selection *selection)
{
	struct option options[COUNT_OF(known) + 1] = {0};
	options_check_later(check_selection, selection);
	for (size_t i = 0; i < COUNT_OF(known); i++)
		options[i] =
			(struct option){known[i].name, known[i].argument, known[i].help, parse_selection, selection};
	return shared_options("selection options", options);
}

static void put_time_option(Text *text, const char *name, const struct decimal *time)
{
	if (!time->text)
		return;
	put_string(text, name);
	put_decimal(text, time);
}

void put_selection(Text *text, const struct selection *selection)
{
	for (uint64_t dims = selection->dims; dims; dims &= dims - 1)
		put_format(text, "%s%u", dims == selection->dims ? " --dim " : ",", lowest_bit(dims));
	for (uint64_t types = selection->types; types; types &= types - 1)
		put_format(text, "%s%s", types == selection->types ? " --type " : ",",
			   bar_type_name(lowest_bit(types)));
	for (size_t i = 0; i < selection->bars.count; i++)
		put_format(text, "%s%llu", i ? "," : " --bar ", (unsigned long long)selection->bars.at[i]);
	put_time_option(text, " --min-length ", &selection->min_length);
	put_time_option(text, " --max-length ", &selection->max_length);
	if (selection->until_end)
		put_string(text, " --until end");
	else
		put_time_option(text, " --until ", &selection->until);
	put_time_option(text, " --during ", &selection->during[0]);
	put_time_option(text, ":", &selection->during[1]);
	if (selection->top)
		put_format(text, " --top %u", selection->top);
	if (selection->shards)
		put_format(text, " --shard %u/%u", selection->shard, selection->shards);
}
