#include "filters/zzslice/intervals.h"

#include "common/bits.h"

/* An interval belongs to the first centre of the search that it holds. Its own start is one. */
static uint32_t find_home(const Indices *centres, const struct interval *interval)
{
	for (uint32_t low = 0, high = (uint32_t)centres->count;;) {
		const uint32_t middle = low + (high - low) / 2;
		if (centres->at[middle] < interval->from)
			low = middle + 1;
		else if (centres->at[middle] >= interval->to)
			high = middle;
		else
			return middle;
	}
}

void interval_tree_build(struct interval_tree *tree)
{
	const size_t count = tree->intervals.count;
	RESIZE(tree->by_start, count);
	RESIZE(tree->by_end, count);
	struct keyed *by_start = tree->by_start.at, *by_end = tree->by_end.at;
	for (size_t i = 0; i < count; i++)
		by_start[i].key = tree->intervals.at[i].from;
	sort_keyed(by_start, count);
	tree->centres.count = tree->starts.count = 0;
	for (size_t i = 0; i < count; i++)
		if (!i || by_start[i].key != by_start[i - 1].key)
			PUSH(tree->centres, (Step)by_start[i].key);

	for (size_t i = 0; i < count; i++) {
		const struct interval *interval = &tree->intervals.at[i];
		const uint32_t home = find_home(&tree->centres, interval);
		by_start[i] = (struct keyed){pack(home, interval->from), interval->name, 0};
		by_end[i] = (struct keyed){pack(home, ~interval->to), interval->name, 0};
	}
	sort_keyed(by_start, count);
	sort_keyed(by_end, count);
	for (uint32_t centre = 0, i = 0; centre <= tree->centres.count; centre++) {
		while (i < count && high_half(by_start[i].key) < centre)
			i++;
		PUSH(tree->starts, i);
	}
}

void interval_tree_stab(const struct interval_tree *tree, Step step, Indices *names)
{
	names->count = 0;
	for (uint32_t low = 0, high = (uint32_t)tree->centres.count; low < high;) {
		const uint32_t middle = low + (high - low) / 2;
		const bool before = step < tree->centres.at[middle];
		const struct keyed *list = before ? tree->by_start.at : tree->by_end.at;
		const uint64_t bound = pack(middle, before ? step + 1 : ~step);
		for (uint32_t i = tree->starts.at[middle]; i < tree->starts.at[middle + 1] && list[i].key < bound; i++)
			PUSH(*names, list[i].index);
		if (before)
			high = middle;
		else
			low = middle + 1;
	}
}

void interval_tree_free(struct interval_tree *tree)
{
	free(tree->intervals.at);
	free(tree->centres.at);
	free(tree->starts.at);
	free(tree->by_start.at);
	free(tree->by_end.at);
}
