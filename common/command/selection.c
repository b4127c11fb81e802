#include "common/command/selection.h"

#include "common/base/sort.h"

/* ---- the options ---- */

/* Takes the next item of a list, and refuses a list that ends in a comma. */
static struct span take_item(const struct option *option, const char *value, struct span *rest)
{
	if (!rest->length || rest->at[rest->length - 1] == ',')
		option_refuse(option, value, "a list parted by commas");
	return span_cut(rest, ',');
}

void parse_dims(const struct option *option, const char *value)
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

void parse_types(const struct option *option, const char *value)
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

void parse_bars(const struct option *option, const char *value)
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

void parse_during(const struct option *option, const char *value)
{
	struct decimal *during = ((struct selection *)option->target)->during;
	struct span rest = span_of(value);
	if (!decimal_parse(span_cut(&rest, ':'), &during[0]) || !decimal_parse(rest, &during[1]) ||
	    decimal_compare(&during[0], &during[1]) > 0)
		option_refuse(option, value, "two times A:B with A at most B");
}

void parse_shard(const struct option *option, const char *value)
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

/* ---- one bar at a time ---- */

void selection_skip_artefacts(struct selection *selection, int max_dim)
{
	selection->skip_zero_length = true;
	if (max_dim >= 0 && max_dim < DIM_LIMIT)
		selection->skipped_dims = ~(bit((size_t)max_dim + 1) - 1);
}

bool selection_takes_all(const struct selection *selection)
{
	return !selection->dims && !selection->types && !selection->bar_count && !selection->min_length.text &&
	       !selection->during[0].text && !selection->top && !selection->shards && !selection->skip_zero_length;
}

bool selection_shard_has(const struct selection *selection, Step name)
{
	return !selection->shards || name % selection->shards == selection->shard;
}

bool selection_names(const struct selection *selection, Step name)
{
	const size_t place = count_below(selection->bars, selection->bar_count, name);
	return !selection->bar_count || (place < selection->bar_count && selection->bars[place] == name);
}

static bool times_pass(const struct selection *selection, const struct clock *clock, const struct bar *bar)
{
	const struct decimal birth = clock_time(clock, bar->birth), zero = {0};
	if (selection->during[0].text && decimal_compare(&birth, &selection->during[0]) > 0)
		return false;
	if (bar->death == NEVER)
		return true;
	const struct decimal death = clock_time(clock, bar->death);
	if (selection->during[0].text && decimal_compare(&death, &selection->during[1]) <= 0)
		return false;
	return decimal_compare_gaps(&death, &birth, &selection->min_length, &zero) >= 0;
}

bool selection_admits(const struct selection *selection, const struct clock *clock, const struct bar *bar)
{
	return selection_has_dim(selection, bar->dim) && (!selection->types || selection->types & bit(bar->type)) &&
	       selection_names(selection, bar->birth) &&
	       (selection->top || selection_shard_has(selection, bar->birth)) &&
	       !(selection->skip_zero_length && bar_has_zero_length(bar, clock)) &&
	       (!(selection->min_length.text || selection->during[0].text) || times_pass(selection, clock, bar));
}

/* ---- the longest bars ---- */

static bool outranks(const struct clock *clock, const struct bar *a, const struct bar *b)
{
	int order = ORDER(a->death == NEVER, b->death == NEVER);
	if (a->death != NEVER && b->death != NEVER && !clock->ticks.count) {
		order = ORDER(a->death - a->birth, b->death - b->birth);
	} else if (a->death != NEVER && b->death != NEVER) {
		order = decimal_compare_gaps(&clock_tick(clock, a->death)->time, &clock_tick(clock, a->birth)->time,
					     &clock_tick(clock, b->death)->time, &clock_tick(clock, b->birth)->time);
	}
	return order ? order > 0 : a->birth < b->birth;
}

bool ranking_wants(const struct ranking *ranking, const struct bar *bar)
{
	return ranking->heaps[bar->dim].count < ranking->selection->top ||
	       outranks(ranking->clock, bar, &ranking->heaps[bar->dim].at[0].bar);
}

void *ranking_add(struct ranking *ranking, const struct bar *bar, void *cargo)
{
	const struct ranked entry = {*bar, cargo};
	const size_t count = ranking->heaps[bar->dim].count;
	const bool full = count == ranking->selection->top;
	if (!full)
		PUSH(ranking->heaps[bar->dim], entry);
	struct ranked *heap = ranking->heaps[bar->dim].at;
	void *pushed_out = full ? heap[0].cargo : NULL;
	size_t place = full ? 0 : count;
	for (; place && outranks(ranking->clock, &heap[(place - 1) / 2].bar, bar); place = (place - 1) / 2)
		heap[place] = heap[(place - 1) / 2];
	for (size_t child = 1; full && child < count; place = child, child = 2 * child + 1) {
		child += child + 1 < count && outranks(ranking->clock, &heap[child].bar, &heap[child + 1].bar);
		if (outranks(ranking->clock, &heap[child].bar, bar))
			break;
		heap[place] = heap[child];
	}
	heap[place] = entry;
	return pushed_out;
}

RankedBars ranking_finish(struct ranking *ranking, void (*discard)(void *cargo))
{
	KeyedList order = {0};
	RankedBars winners = {0};
	for (uint32_t dim = 0; dim <= DIM_LIMIT; dim++)
		for (uint32_t i = 0; i < ranking->heaps[dim].count; i++) {
			const struct ranked *entry = &ranking->heaps[dim].at[i];
			if (selection_shard_has(ranking->selection, entry->bar.birth))
				PUSH(order, (struct keyed){entry->bar.birth, i, dim});
			else if (entry->cargo)
				discard(entry->cargo);
		}
	sort_keyed(order.at, order.count);
	for (size_t i = 0; i < order.count; i++)
		PUSH(winners, ranking->heaps[order.at[i].value].at[order.at[i].index]);
	for (uint32_t dim = 0; dim <= DIM_LIMIT; dim++)
		free(ranking->heaps[dim].at);
	memset(ranking->heaps, 0, sizeof ranking->heaps);
	free(order.at);
	return winners;
}

void selection_apply(const struct selection *selection, const struct clock *clock, Bars *bars)
{
	struct ranking ranking = {.selection = selection, .clock = clock};
	size_t kept = 0;
	for (size_t i = 0; i < bars->count; i++) {
		const struct bar *bar = &bars->at[i];
		if (!selection_admits(selection, clock, bar))
			continue;
		if (!selection->top)
			bars->at[kept++] = *bar;
		else if (ranking_wants(&ranking, bar))
			ranking_add(&ranking, bar, NULL);
	}
	const RankedBars winners = ranking_finish(&ranking, free);
	for (size_t i = 0; i < winners.count; i++)
		bars->at[kept++] = winners.at[i].bar;
	bars->count = kept;
	free(winners.at);
}
