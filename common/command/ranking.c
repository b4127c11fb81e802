#include "common/command/ranking.h"

#include "common/base/sort.h"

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

void *ranking_add(struct ranking *ranking, const struct bar *bar, void *payload)
{
	const struct ranked entry = {*bar, payload};
	const size_t count = ranking->heaps[bar->dim].count;
	const bool full = count == ranking->selection->top;
	if (!full)
		APPEND(ranking->heaps[bar->dim], entry);
	struct ranked *heap = ranking->heaps[bar->dim].at;
	void *pushed_out = full ? heap[0].payload : NULL;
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

static uint64_t by_birth(const void *item)
{
	const struct ranked *entry = item;
	return entry->bar.birth;
}

RankedBars ranking_finish(struct ranking *ranking, void (*discard)(void *payload))
{
	RankedBars winners = {0};
	for (uint32_t dim = 0; dim <= DIM_LIMIT; dim++) {
		for (uint32_t i = 0; i < ranking->heaps[dim].count; i++) {
			const struct ranked *entry = &ranking->heaps[dim].at[i];
			if (selection_shard_has(ranking->selection, entry->bar.birth))
				APPEND(winners, *entry);
			else if (entry->payload)
				discard(entry->payload);
		}
		free(ranking->heaps[dim].at);
	}
	memset(ranking->heaps, 0, sizeof ranking->heaps);
	SORT(winners, by_birth);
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
