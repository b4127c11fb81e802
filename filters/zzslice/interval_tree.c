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

static uint64_t by_node_and_end(const void *item)
{
	const struct listed_interval *listed = item;
	return pack(listed->node, listed->end);
}

static void sort_lists(NodeLists *lists)
{
	SORT(*lists, by_node_and_end);
}

void interval_tree_build(struct interval_tree *tree)
{
	const size_t count = tree->intervals.count;
	RESIZE(tree->by_start, count);
	RESIZE(tree->by_end, count);
	struct listed_interval *by_start = tree->by_start.at, *by_end = tree->by_end.at;
	for (size_t i = 0; i < count; i++)
		by_start[i] = (struct listed_interval){.end = tree->intervals.at[i].from};
	sort_lists(&tree->by_start);
	tree->nodes.count = 0;
	for (size_t i = 0; i < count; i++)
		if (!i || by_start[i].end != by_start[i - 1].end)
			APPEND(tree->nodes, (struct interval_node){.centre = by_start[i].end});

	for (size_t i = 0; i < count; i++) {
		const struct interval *interval = &tree->intervals.at[i];
		const uint32_t home = find_home(tree, interval);
		by_start[i] = (struct listed_interval){home, interval->from, interval->name};
		by_end[i] = (struct listed_interval){home, ~interval->to, interval->name};
	}
	sort_lists(&tree->by_start);
	sort_lists(&tree->by_end);
	for (uint32_t i = (uint32_t)count; i--;) {
		struct interval_node *node = &tree->nodes.at[by_start[i].node];
		*node = (struct interval_node){node->centre, by_start[i].end, ~by_end[i].end, i};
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
			const NodeLists *list = before ? &tree->by_start : &tree->by_end;
			const uint64_t bound = pack(middle, before ? step + 1 : ~step);
			for (uint32_t i = node->first; i < list->count && by_node_and_end(&list->at[i]) < bound; i++)
				PUSH(*names, list->at[i].name);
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
