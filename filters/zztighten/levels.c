#include "filters/zztighten/levels.h"

#include "common/base/radix_sort.h"

static uint64_t by_step(const void *item)
{
	const struct level *level = item;
	return level->from;
}

size_t levels_find(const Levels *levels, Step step)
{
	return RANK(*levels, by_step, (uint64_t)step + 1) - 1;
}

/* Puts `others` in place of the levels from `first` up to `end`. */
static void splice(Levels *levels, size_t first, size_t end, const Levels *others)
{
	const size_t after = levels->count - end;
	RESIZE(*levels, first + others->count + after);
	if (first + others->count != end)
		memmove(levels->at + first + others->count, levels->at + end, after * sizeof *levels->at);
	memcpy(levels->at + first, others->at, others->count * sizeof *levels->at);
}

/* Only the levels among `added`'s steps are merged, since a hub's may be many. */
void levels_add(Levels *levels, const Levels *added, Coef multiple, Field field, Levels *spare)
{
	const size_t first = levels_find(levels, added->at[1].from - 1);
	size_t own = first + 1;
	spare->count = 0;
	APPEND(*spare, levels->at[first]);
	for (size_t other = 1; other < added->count;) {
		const Step own_step = own < levels->count ? levels->at[own].from : NEVER,
			   other_step = added->at[other].from;
		own += own_step <= other_step;
		other += other_step <= own_step;
		levels_set(spare, MIN(own_step, other_step),
			   field_add(field, levels->at[own - 1].coef,
				     field_multiply(field, multiple, added->at[other - 1].coef)));
	}
	splice(levels, first, own, spare);
	INVARIANT(!levels_last(levels).coef);
}
