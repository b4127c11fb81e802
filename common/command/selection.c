#include "common/command/selection.h"

#include "common/base/sort.h"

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
