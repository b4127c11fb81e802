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
static uint64_t rough_key(const struct decimal *time)
{
	const uint64_t bits = double_bits(decimal_to_double(time) + 0.0); /* the sum makes -0 into 0 */
	return bits >> 63 ? ~bits : bits | bit(63);
}

struct rough_time {
	uint64_t key;
	uint32_t index;
};

static uint64_t by_rough_key(const void *item)
{
	const struct rough_time *time = item;
	return time->key;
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
	struct rough_time *rough = NEW(struct rough_time, count);
	uint32_t *order = NEW(uint32_t, count), *ranks = NEW(uint32_t, count);
	for (uint32_t i = 0; i < count; i++)
		rough[i] = (struct rough_time){rough_key(&timeline->times.at[i]), i};
	sort_items(rough, count, sizeof *rough, by_rough_key);
	for (size_t i = 0, start = 0; i < count; i++) {
		order[i] = rough[i].index;
		if (i + 1 == count || rough[i + 1].key != rough[i].key) {
			sort_indices(order + start, i + 1 - start, by_time, timeline);
			start = i + 1;
		}
	}
	free(rough);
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
