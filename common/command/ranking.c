#include "common/command/ranking.h"

#include "common/base/sort.h"

bool outranks(const struct selection *selection, const struct timed_bar *a, const struct timed_bar *b)
{
	const struct decimal *a_end = selection_length_end(selection, a), *b_end = selection_length_end(selection, b);
	const int order = a_end && b_end ? decimal_compare_gaps(a_end, &a->birth.time, b_end, &b->birth.time)
					 : ORDER(!a_end, !b_end);
	return order ? order > 0 : a->birth.step < b->birth.step;
}

bool ranking_wants(const struct ranking *ranking, const struct timed_bar *bar)
{
	const RankedBars *heap = &ranking->heaps[bar->dim];
	return heap->count < ranking->selection->top || outranks(ranking->selection, bar, &heap->at[0].bar);
}

static struct ranked keep(const struct timed_bar *bar, void *payload, uint64_t place)
{
	struct ranked entry = {*bar, payload, NULL, place};
	struct decimal *birth = &entry.bar.birth.time, *death = &entry.bar.death.time;
	if (birth->text) {
		entry.texts = NEW(char, (size_t)birth->length + death->length);
		birth->text = memcpy(entry.texts, birth->text, birth->length);
		if (death->text)
			death->text = memcpy(entry.texts + birth->length, death->text, death->length);
	}
	return entry;
}

void *ranking_add(struct ranking *ranking, const struct timed_bar *bar, void *payload)
{
	const struct selection *selection = ranking->selection;
	const struct ranked entry = keep(bar, payload, ranking->added++);
	const size_t count = ranking->heaps[bar->dim].count;
	const bool full = count == selection->top;
	if (!full)
		APPEND(ranking->heaps[bar->dim], entry);
	struct ranked *heap = ranking->heaps[bar->dim].at;
	const struct ranked pushed_out = full ? heap[0] : (struct ranked){0};
	size_t place = full ? 0 : count;
	for (; place && outranks(selection, &heap[(place - 1) / 2].bar, bar); place = (place - 1) / 2)
		heap[place] = heap[(place - 1) / 2];
	for (size_t child = 1; full && child < count; place = child, child = 2 * child + 1) {
		child += child + 1 < count && outranks(selection, &heap[child].bar, &heap[child + 1].bar);
		if (outranks(selection, &heap[child].bar, bar))
			break;
		heap[place] = heap[child];
	}
	heap[place] = entry; /* NOLINT(clang-analyzer-core.NullDereference): it is full, or was appended to */
	free(pushed_out.texts);
	return pushed_out.payload;
}

static int by_birth(const void *a, const void *b)
{
	return ORDER(((const struct ranked *)a)->bar.birth.step, ((const struct ranked *)b)->bar.birth.step);
}

static int by_place(const void *a, const void *b)
{
	return ORDER(((const struct ranked *)a)->place, ((const struct ranked *)b)->place);
}

RankedBars ranking_finish(struct ranking *ranking, enum bar_order order, void (*discard)(void *payload))
{
	RankedBars winners = {0};
	for (uint32_t dim = 0; dim <= DIM_LIMIT; dim++) {
		for (uint32_t i = 0; i < ranking->heaps[dim].count; i++) {
			const struct ranked *entry = &ranking->heaps[dim].at[i];
			if (selection_shard_has(ranking->selection, entry->bar.birth.step)) {
				APPEND(winners, *entry);
				continue;
			}
			free(entry->texts);
			if (entry->payload && discard)
				discard(entry->payload);
		}
		free(ranking->heaps[dim].at);
	}
	memset(ranking->heaps, 0, sizeof ranking->heaps);
	if (winners.count)
		qsort(winners.at, winners.count, sizeof *winners.at, order == BY_BIRTH ? by_birth : by_place);
	return winners;
}

void ranked_free(RankedBars *bars)
{
	for (size_t i = 0; i < bars->count; i++)
		free(bars->at[i].texts);
	free(bars->at);
}

void selection_apply(const struct selection *selection, const struct clock *clock, Bars *bars)
{
	struct ranking ranking = {.selection = selection};
	size_t kept = 0;
	if (selection_takes_all(selection))
		return;
	for (size_t i = 0; i < bars->count; i++) {
		const struct timed_bar bar = bar_timed(&bars->at[i], clock);
		if (!selection_admits(selection, &bar))
			continue;
		if (!selection->top)
			bars->at[kept++] = bars->at[i];
		else if (ranking_wants(&ranking, &bar))
			ranking_add(&ranking, &bar, NULL);
	}
	RankedBars winners = ranking_finish(&ranking, BY_BIRTH, free);
	for (size_t i = 0; i < winners.count; i++)
		bars->at[kept++] = bar_untimed(&winners.at[i].bar);
	bars->count = kept;
	ranked_free(&winners);
}
