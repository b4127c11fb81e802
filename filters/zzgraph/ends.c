#include "filters/zzgraph/ends.h"

#include "common/base/heap.h"
#include "common/base/invariant.h"

enum { FEW_PASSED = 1024 };

void ends_adopt(struct ends *ends, const struct timeline *timeline)
{
	ends->queue = *timeline;
	while (ends->first_rows.count < timeline->times.count)
		PUSH(ends->first_rows, NONE);
}

static void forget_passed(struct ends *ends)
{
	struct arena texts = {0};
	const size_t count = ends->queue.times.count - ends->passed;
	for (size_t i = 0; i < count; i++) {
		ends->queue.times.at[i] = decimal_keep(&texts, ends->queue.times.at[ends->passed + i]);
		ends->first_rows.at[i] = ends->first_rows.at[ends->passed + i];
	}
	arena_free(&ends->queue.texts);
	ends->queue.texts = texts;
	ends->queue.times.count = ends->first_rows.count = count;
	ends->passed = 0;
}

uint32_t ends_append(struct ends *ends, const struct decimal *time)
{
	const size_t count = ends->queue.times.count;
	INVARIANT(!ends->heap.count && (!count || decimal_compare(time, &ends->queue.times.at[count - 1]) > 0));
	if (ends->passed >= FEW_PASSED && 2 * ends->passed >= count)
		forget_passed(ends);
	PUSH(ends->first_rows, NONE);
	return timeline_add(&ends->queue, *time);
}

static bool is_earlier(const void *a, const void *b)
{
	const struct numbered_end *left = a, *right = b;
	return decimal_compare(&left->time, &right->time) < 0;
}

uint32_t ends_find(struct ends *ends, const struct decimal *time)
{
	INVARIANT(!ends->queue.times.count);
	struct numbered_end end = {*time, pool_add(&ends->texts, decimal_text(time))};
	if (ends->texts.table.count == ends->heap.count)
		return end.number;
	end.time.text = pool_at(&ends->texts, end.number).at;
	RESIZE(ends->first_rows, ends->texts.names.count);
	ends->first_rows.at[end.number] = NONE;
	HEAP_PUSH(ends->heap, is_earlier, end);
	return end.number;
}

uint32_t ends_pass(struct ends *ends)
{
	if (!ends->heap.count)
		return ends->first_rows.at[ends->passed++];
	const uint32_t number = ends->heap.at[0].number;
	HEAP_POP(ends->heap, is_earlier);
	pool_remove(&ends->texts, number);
	return ends->first_rows.at[number];
}

void ends_free(struct ends *ends)
{
	free(ends->first_rows.at);
	timeline_free(&ends->queue);
	pool_free(&ends->texts);
	free(ends->heap.at);
}
