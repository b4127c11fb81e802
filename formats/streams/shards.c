#include "formats/streams/shards.h"

#include "common/base/sort.h"
#include "common/command/options.h"

/* Shards of different counts are combined modulo a common multiple, if there is one this small. */
enum { MOST_COMBINED = 1 << 16 };

static struct shards keep(uint32_t count, Indices *held)
{
	uint32_t *kept = arena_take_items(&option_arena, held->count, sizeof *kept);
	size_t size = 0;
	sort_numbers(held->at, held->count);
	for (size_t i = 0; i < held->count; i++)
		if (!i || held->at[i] != held->at[i - 1])
			kept[size++] = held->at[i];
	free(held->at);
	return (struct shards){count, kept, size};
}

bool shards_parse(struct span text, struct shards *shards)
{
	struct span list = span_cut(&text, '/');
	uint64_t count = 0, shard = 0;
	Indices held = {0};
	bool good = span_to_count(text, STEP_LIMIT, &count) && count;
	while (good && list.length) {
		good = span_to_count(span_cut(&list, '+'), count - 1, &shard);
		PUSH(held, (uint32_t)shard);
	}
	*shards = keep((uint32_t)count, &held);
	return good;
}

void put_shards(Text *text, const struct shards *shards)
{
	for (size_t i = 0; i < shards->held_count; i++)
		put_format(text, "%s%u", i ? "+" : "", shards->held[i]);
	put_format(text, "/%u", shards->count);
}

static bool holds(const struct shards *shards, uint32_t name)
{
	const size_t place = count_below(shards->held, shards->held_count, name % shards->count);
	return place < shards->held_count && shards->held[place] == name % shards->count;
}

static struct shards combine(struct shards a, struct shards b, bool both)
{
	Indices held = {0};
	uint64_t count = a.count;
	if (!a.count || !b.count)
		return a.count ? a : b;
	while (count % b.count && count <= MOST_COMBINED)
		count += a.count;
	if (count > MOST_COMBINED && a.count != b.count)
		return a;
	for (size_t i = 0; a.count == b.count && i < a.held_count + b.held_count; i++) {
		const uint32_t name = i < a.held_count ? a.held[i] : b.held[i - a.held_count];
		if (!both || (holds(&a, name) && holds(&b, name)))
			PUSH(held, name);
	}
	for (uint32_t name = 0; a.count != b.count && name < count; name++)
		if (holds(&a, name) + holds(&b, name) > both)
			PUSH(held, name);
	return keep((uint32_t)count, &held);
}

struct shards shards_select(struct shards shards, uint32_t shard, uint32_t count)
{
	Indices held = {0};
	PUSH(held, shard);
	return combine(shards, keep(count, &held), true);
}

struct shards shards_merge(struct shards a, struct shards b)
{
	return combine(a, b, false);
}

void shards_note_missing(const struct shards *shards, struct place place)
{
	uint32_t first = 0;
	while (first < shards->held_count && shards->held[first] == first)
		first++;
	if (shards->held_count < shards->count)
		report_note(place,
			    "shard %u/%u is missing (%zu in all), so some bars may be too; give every shard's file, or "
			    "--shard to read one alone",
			    first, shards->count, shards->count - shards->held_count);
}
