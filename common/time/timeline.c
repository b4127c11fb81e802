#include "common/time/timeline.h"

#include "common/base/sort.h"
#include "common/text/label.h"

uint32_t timeline_add(struct timeline *timeline, struct decimal time)
{
	if (!timeline->times.count ||
	    !span_equal(decimal_text(&timeline->times.at[timeline->times.count - 1]), decimal_text(&time))) {
		time = decimal_keep(&timeline->texts, time);
		APPEND(timeline->times, time);
	}
	return narrow_index(timeline->times.count - 1, "times");
}

/* A word that sorts as the nearest double does. Rounding may make ties, but never swaps two times. */
static uint64_t rough_key(const void *context, uint32_t index)
{
	const struct timeline *timeline = context;
	const struct decimal *time = &timeline->times.at[index];
	const uint64_t bits = double_bits(decimal_to_double(time) + 0.0); /* the sum makes -0 into 0 */
	return bits >> 63 ? ~bits : bits | bit(63);
}

static int by_time(const void *context, uint32_t a, uint32_t b)
{
	const struct timeline *timeline = context;
	const struct decimal *left = &timeline->times.at[a], *right = &timeline->times.at[b];
	const int order = decimal_compare(left, right);
	return order ? order : vertex_compare(decimal_text(left), decimal_text(right));
}

uint32_t *timeline_sort(struct timeline *timeline)
{
	const size_t count = timeline->times.count;
	uint32_t *order = sorted_order_by_keys(count, rough_key, by_time, timeline), *ranks = NEW(uint32_t, count);
	struct timeline sorted = {.texts = timeline->texts};
	for (size_t i = 0; i < count; i++) {
		const struct decimal *time = &timeline->times.at[order[i]];
		if (!i || decimal_compare(time, &sorted.times.at[sorted.times.count - 1]))
			APPEND(sorted.times, *time);
		ranks[order[i]] = (uint32_t)sorted.times.count - 1;
	}
	free(order);
	free(timeline->times.at);
	*timeline = sorted;
	return ranks;
}

void timeline_free(struct timeline *timeline)
{
	free(timeline->times.at);
	arena_free(&timeline->texts);
}
