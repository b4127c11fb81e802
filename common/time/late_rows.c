#include "common/time/late_rows.h"

#include "common/base/heap.h"

/* The lateness of a row at this time, against what is allowed. */
static int compare_lateness(const struct late_rows *late, const struct decimal *time)
{
	return decimal_compare_gaps(&late->latest.time, time, &late->allowed, &(struct decimal){0});
}

bool late_is_past(const struct late_rows *late, const struct decimal *time)
{
	return late->latest.set && compare_lateness(late, time) > 0;
}

bool late_admit(struct late_rows *late, const struct decimal *time)
{
	const int order = time_order(time, &late->latest);
	if (order > 0)
		time_keep(&late->latest, time);
	return order >= 0 || !late_is_past(late, time);
}

static bool comes_first(const void *a, const void *b)
{
	const struct late_row *left = a, *right = b;
	const int order = decimal_compare(&left->time, &right->time);
	return order ? order < 0 : left->arrival < right->arrival;
}

void late_hold(struct late_rows *late, const struct decimal *time, const struct span *pieces, size_t count)
{
	size_t size = (size_t)time->length + TEXT_SLACK;
	for (size_t i = 0; i < count; i++)
		size += sizeof(size_t) + pieces[i].length;
	struct late_row row = {*time, late->arrivals++, NEW(char, size)};
	char *cursor = row.bytes;
	for (size_t i = 0; i < count; i++) {
		memcpy(cursor, &pieces[i].length, sizeof(size_t));
		if (pieces[i].length)
			memcpy(cursor + sizeof(size_t), pieces[i].at, pieces[i].length);
		cursor += sizeof(size_t) + pieces[i].length;
	}
	if (time->text)
		row.time.text = memcpy(cursor, time->text, time->length);
	HEAP_PUSH(late->heap, comes_first, row);
}

/* A row exactly at the bound is due: one that is still to come may have its time, but then goes after it. */
bool late_take(struct late_rows *late, bool ended, struct decimal *time, struct span *pieces, size_t count)
{
	if (!late->heap.count || (!ended && compare_lateness(late, &late->heap.at[0].time) < 0))
		return false;
	free(late->taken);
	late->taken = late->heap.at[0].bytes;
	*time = late->heap.at[0].time;
	HEAP_POP(late->heap, comes_first);
	const char *cursor = late->taken;
	for (size_t i = 0; i < count; i++) {
		memcpy(&pieces[i].length, cursor, sizeof(size_t));
		pieces[i].at = cursor + sizeof(size_t);
		cursor = pieces[i].at + pieces[i].length;
	}
	return true;
}

void late_free(struct late_rows *late)
{
	free(late->latest.text.at);
	for (size_t i = 0; i < late->heap.count; i++)
		free(late->heap.at[i].bytes);
	free(late->heap.at);
	free(late->taken);
}
