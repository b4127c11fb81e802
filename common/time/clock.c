#include "common/time/clock.h"

struct decimal time_parse(struct span text, struct place place)
{
	struct decimal time;
	if (!decimal_parse(text, &time))
		fail_at(place, "the time '%s' is not a decimal number with at most %d digits on each side of its point",
			SHOWN(text), DECIMAL_REACH);
	return time;
}

void clock_add(struct clock *clock, Step first, struct span time, struct place place)
{
	const struct decimal parsed = time_parse(time, place);
	const struct tick *before = clock->ticks.count ? &clock->ticks.at[clock->ticks.count - 1] : NULL;
	if (before && decimal_compare(&parsed, &before->time) < 0)
		fail_at(place, "time runs back, from %s to %s", SHOWN(decimal_text(&before->time)), SHOWN(time));
	clock_append(clock, first, &parsed);
}

void clock_append(struct clock *clock, Step first, const struct decimal *time)
{
	if (clock->ticks.count) {
		const struct tick *before = &clock->ticks.at[clock->ticks.count - 1];
		if (before->first == first) /* NOLINT(clang-analyzer-core.NullDereference): the count is not 0 */
			clock->ticks.count--;
		else if (time->text && span_equal(decimal_text(time), decimal_text(&before->time)))
			return;
	}
	const struct tick tick = {decimal_keep(&clock->texts, *time), first, 0};
	APPEND(clock->ticks, tick);
}

void clock_clear(struct clock *clock)
{
	clock->ticks.count = clock->guide.count = 0;
	clock->steps = clock->stride = 0;
	clock->until = (struct decimal){0};
	arena_clear(&clock->texts);
}

void clock_close(struct clock *clock, Step steps)
{
	clock->steps = steps;
	clock->guide.count = 0;
	if (clock->ticks.count && clock->ticks.at[clock->ticks.count - 1].first > steps)
		clock->ticks.count--;
	struct tick *ticks = clock->ticks.at;
	const size_t count = clock->ticks.count;
	if (!count)
		return;
	ticks[count - 1].last = steps;
	for (size_t i = count - 1; i > 0; i--)
		ticks[i - 1].last =
			decimal_compare(&ticks[i - 1].time, &ticks[i].time) ? ticks[i].first - 1 : ticks[i].last;
	while (steps >> clock->stride > 2 * count)
		clock->stride++;
	for (uint32_t i = 0, tick = 0; i <= (steps >> clock->stride) + 1; i++) {
		while (tick + 1 < count && ticks[tick + 1].first <= i << clock->stride)
			tick++;
		PUSH(clock->guide, tick);
	}
}

struct decimal time_if_later(const struct decimal *until, const struct decimal *last)
{
	return until->text && last->text && decimal_compare(until, last) > 0 ? *until : (struct decimal){0};
}

void clock_extend(struct clock *clock, const struct decimal *until)
{
	const struct decimal end = clock_end(clock);
	if (time_if_later(until, &end).text)
		clock->until = decimal_keep(&clock->texts, *until);
}

void clock_check_steps(const struct clock *clock, size_t used, struct place place)
{
	if (used != clock->steps)
		fail_at(place, "the header says %u steps, but the cells above take %zu", clock->steps, used);
}

void clock_free(struct clock *clock)
{
	free(clock->ticks.at);
	free(clock->guide.at);
	arena_free(&clock->texts);
}

const struct tick *clock_tick(const struct clock *clock, Step step)
{
	const uint32_t *guide = &clock->guide.at[step >> clock->stride];
	uint32_t low = guide[0], high = guide[1];
	while (low < high) {
		const uint32_t middle = (low + high + 1) / 2;
		if (clock->ticks.at[middle].first <= step)
			low = middle;
		else
			high = middle - 1;
	}
	return &clock->ticks.at[low];
}

Step clock_step_at(const struct clock *clock, const struct decimal *time)
{
	const struct tick *ticks = clock->ticks.count ? clock->ticks.at : NULL;
	if (!ticks && !time->exponent && !time->wide)
		return time->units < 0 ? 0 : (Step)MIN(time->units, clock->steps);
	uint32_t low = 0, high = ticks ? (uint32_t)clock->ticks.count : clock->steps;
	while (low < high) { /* `low` ticks, or steps, are known to be no later than the time */
		const uint32_t middle = (low + high) / 2;
		const struct decimal then = ticks ? ticks[middle].time : decimal_of(middle + 1);
		if (decimal_compare(&then, time) <= 0)
			low = middle + 1;
		else
			high = middle;
	}
	return ticks && low ? ticks[low - 1].last : low;
}

static bool agrees_at_ticks(const struct clock *a, const struct clock *b)
{
	for (size_t i = 0; i < a->ticks.count; i++)
		if (decimal_compare(&a->ticks.at[i].time, &clock_tick(b, a->ticks.at[i].first)->time))
			return false;
	return true;
}

bool clock_equal(const struct clock *a, const struct clock *b)
{
	return a->steps == b->steps && !a->ticks.count == !b->ticks.count && agrees_at_ticks(a, b) &&
	       agrees_at_ticks(b, a);
}
