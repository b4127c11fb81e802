#include "filters/zzslice/interval_tree.h"

#include "common/base/bits.h"

/* An interval belongs to the first centre of the search that it holds. Its own start is one. */
static uint32_t find_home(const struct interval_tree *tree, const struct interval *interval)
{
	for (uint32_t low = 0, high = (uint32_t)tree->nodes.count;;) {
		const uint32_t middle = low + (high - low) / 2;
		if (tree->nodes.at[middle].centre < interval->from)
			low = middle + 1;
		else if (tree->nodes.at[middle].centre >= interval->to)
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
	tree->nodes.count = 0;
	for (size_t i = 0; i < count; i++)
		if (!i || by_start[i].key != by_start[i - 1].key)
			PUSH(tree->nodes, (struct interval_node){.centre = (Step)by_start[i].key});

	for (size_t i = 0; i < count; i++) {
		const struct interval *interval = &tree->intervals.at[i];
		const uint32_t home = find_home(tree, interval);
		by_start[i] = (struct keyed){pack(home, interval->from), interval->name, 0};
		by_end[i] = (struct keyed){pack(home, ~interval->to), interval->name, 0};
	}
	sort_keyed(by_start, count);
	sort_keyed(by_end, count);
	for (uint32_t i = (uint32_t)count; i--;) {
		struct interval_node *node = &tree->nodes.at[high_half(by_start[i].key)];
		*node = (struct interval_node){node->centre, low_half(by_start[i].key), ~low_half(by_end[i].key), i};
	}
}

void interval_tree_stab(const struct interval_tree *tree, Step step, Indices *names)
{
	names->count = 0;
	for (uint32_t low = 0, high = (uint32_t)tree->nodes.count; low < high;) {
		const uint32_t middle = low + (high - low) / 2;
		const struct interval_node *node = &tree->nodes.at[middle];
		const bool before = step < node->centre;
		PREFETCH(node - (middle - low + 1) / 2);
		PREFETCH(node + (high - middle + 1) / 2);
		if (step - node->from < node->to - node->from) {
			const KeyedList *list = before ? &tree->by_start : &tree->by_end;
			const uint64_t bound = pack(middle, before ? step + 1 : ~step);
			for (uint32_t i = node->first; i < list->count && list->at[i].key < bound; i++)
				PUSH(*names, list->at[i].index);
		}
		high = before ? middle : high;
		low = before ? low : middle + 1;
	}
}

void interval_tree_free(struct interval_tree *tree)
{
	free(tree->intervals.at);
	free(tree->nodes.at);
	free(tree->by_start.at);
	free(tree->by_end.at);
}
