#include "common/command/selection.h"

#include "common/base/radix_sort.h"
#include "common/time/units.h"

void selection_skip_artefacts(struct selection *selection, int max_dim)
{
	selection->skip_zero_length = true;
	if (max_dim >= 0 && max_dim < DIM_LIMIT)
		selection->skipped_dims = ~(bit((size_t)max_dim + 1) - 1);
}

void selection_check_dims(const struct selection *selection, int max_dim, const char *file)
{
	if (max_dim >= 0 && selection->dims && highest_bit(selection->dims) > (unsigned)max_dim)
		report_note((struct place){file, 1},
			    "--dim %u is above this stream's max-dim of %d, so it has no true bars there; give the "
			    "front end --max-dim %u",
			    highest_bit(selection->dims), max_dim, highest_bit(selection->dims));
}

void selection_set_end(struct selection *selection, const struct decimal *time)
{
	if (selection->min_length.text || selection->max_length.text)
		units_doubt((struct time_range){.latest = decimal_to_double(time)}, (struct place){0});
	if (selection->until_end && (!selection->has_until || decimal_compare(time, &selection->until) > 0)) {
		selection->until = decimal_keep(&option_arena, *time);
		selection->has_until = true;
	}
}

bool selection_takes_all(const struct selection *selection)
{
	return !selection->dims && !selection->types && !selection->bars.count && !selection->min_length.text &&
	       !selection->max_length.text && !selection->during[0].text && !selection->top && !selection->shards &&
	       !selection->skip_zero_length;
}

bool selection_shard_has(const struct selection *selection, LongStep name)
{
	return !selection->shards || name % selection->shards == selection->shard;
}

static bool is_named(const struct selection *selection, LongStep name)
{
	const size_t place = RANK(selection->bars, word_key, name);
	return !selection->bars.count || (place < selection->bars.count && selection->bars.at[place] == name);
}

const struct decimal *selection_length_end(const struct selection *selection, const struct timed_bar *bar)
{
	if (!selection->has_until || (!never_dies(bar) && decimal_compare(&bar->death.time, &selection->until) <= 0))
		return never_dies(bar) ? NULL : &bar->death.time;
	return decimal_compare(&bar->birth.time, &selection->until) < 0 ? &selection->until : &bar->birth.time;
}

/* The sign of the bar's length less this one. */
static int compare_length(const struct selection *selection, const struct timed_bar *bar, const struct decimal *length)
{
	const struct decimal *end = selection_length_end(selection, bar);
	return end ? decimal_compare_gaps(end, &bar->birth.time, length, &(struct decimal){0}) : 1;
}

static bool is_alive_during(const struct timed_bar *bar, const struct decimal *during)
{
	return decimal_compare(&bar->birth.time, &during[0]) <= 0 &&
	       (never_dies(bar) || decimal_compare(&bar->death.time, &during[1]) > 0);
}

bool selection_admits(const struct selection *selection, const struct timed_bar *bar)
{
	return selection_has_dim(selection, bar->dim) && (!selection->types || selection->types & bit(bar->type)) &&
	       is_named(selection, bar->birth.step) &&
	       (selection->top || selection_shard_has(selection, bar->birth.step)) &&
	       !(selection->skip_zero_length && !never_dies(bar) &&
		 !decimal_compare(&bar->birth.time, &bar->death.time)) &&
	       (!selection->during[0].text || is_alive_during(bar, selection->during)) &&
	       (!selection->min_length.text || compare_length(selection, bar, &selection->min_length) >= 0) &&
	       (!selection->max_length.text || compare_length(selection, bar, &selection->max_length) <= 0);
}

bool selection_may_admit(const struct selection *selection, const struct timed_bar *bar, const struct decimal *now)
{
	const bool born_open = bar->type == BAR_OC || bar->type == BAR_OO;
	const struct timed_bar so_far = {bar->birth, {0, *now}, bar->dim, bar->type};
	return selection_has_dim(selection, bar->dim) &&
	       (!selection->types ||
		selection->types & (bit(bar_type_of(born_open, false)) | bit(bar_type_of(born_open, true)))) &&
	       is_named(selection, bar->birth.step) &&
	       (selection->top || selection_shard_has(selection, bar->birth.step)) &&
	       (!selection->during[0].text || decimal_compare(&bar->birth.time, &selection->during[0]) <= 0) &&
	       (!selection->max_length.text || compare_length(selection, &so_far, &selection->max_length) <= 0);
}
