#include "common/topology/neighbour_set.h"

#include "common/base/sort.h"

/* A set is hashed once it passes LARGE, and sorted again below SMALL. Lists are merged unless one is SIZE_RATIO times
 * the other. */
enum { LARGE = 1024, SMALL = 256, SIZE_RATIO = 16 };

static uint32_t hash_of(Vertex vertex)
{
	return (uint32_t)scramble(vertex);
}

/* The slot of the vertex, or an empty one. */
static size_t find_slot(const struct neighbour_set *set, Vertex vertex)
{
	const uint32_t hash = hash_of(vertex);
	size_t slot = hash_table_first(set->places, hash);
	while (hash_table_found(set->places, hash, &slot) && set->list.at[set->places->slots[slot].index] != vertex)
		slot = hash_table_next(set->places, slot);
	return slot;
}

static void free_places(struct neighbour_set *set)
{
	if (set->places)
		free(set->places->slots);
	free(set->places);
	set->places = NULL;
}

static void make_room(struct neighbour_set *set, bool numbered)
{
	RESERVE(set->list, 1);
	if (!numbered)
		return;
	uint32_t *numbers = NEW(uint32_t, set->list.capacity);
	if (set->list.count)
		memcpy(numbers, set->numbers, set->list.count * sizeof *numbers);
	free(set->numbers);
	set->numbers = numbers;
}

static void put_at(uint32_t *items, size_t count, size_t place, uint32_t item)
{
	memmove(items + place + 1, items + place, (count - place) * sizeof *items);
	items[place] = item;
}

static void take_at(uint32_t *items, size_t count, size_t place)
{
	memmove(items + place, items + place + 1, (count - place - 1) * sizeof *items);
}

void neighbours_add(struct neighbour_set *set, Vertex vertex, uint32_t number)
{
	Indices *list = &set->list;
	const bool rising = !set->places && list->count < LARGE;
	const size_t place = rising ? count_below(list->at, list->count, vertex) : list->count;
	if (list->count == list->capacity)
		make_room(set, number != NONE);
	if (set->numbers)
		put_at(set->numbers, list->count, place, number);
	put_at(list->at, list->count++, place, vertex);
	if (rising)
		return;
	if (!set->places) {
		set->places = NEW(struct hash_table, 1);
		*set->places = hash_table_new(list->count);
	}
	for (size_t next = set->places->count; next < list->count; next++)
		hash_table_insert(set->places, hash_of(list->at[next]), (uint32_t)next);
}

static uint64_t by_value(const void *word)
{
	return *(const uint64_t *)word;
}

static void make_rising(struct neighbour_set *set)
{
	uint64_t pairs[SMALL];
	for (size_t i = 0; i < set->list.count; i++)
		pairs[i] = pack(set->list.at[i], set->numbers ? set->numbers[i] : NONE);
	sort_items(pairs, set->list.count, sizeof *pairs, by_value);
	for (size_t i = 0; i < set->list.count; i++) {
		set->list.at[i] = high_half(pairs[i]);
		if (set->numbers)
			set->numbers[i] = low_half(pairs[i]);
	}
	free_places(set);
}

void neighbours_remove(struct neighbour_set *set, Vertex vertex)
{
	Indices *list = &set->list;
	if (!set->places) {
		const size_t place = count_below(list->at, list->count, vertex);
		if (set->numbers)
			take_at(set->numbers, list->count, place);
		take_at(list->at, list->count--, place);
		if (!list->count)
			neighbours_free(set);
		return;
	}
	const Vertex last = list->at[list->count - 1];
	const size_t slot = find_slot(set, vertex);
	const uint32_t place = set->places->slots[slot].index;
	set->places->slots[find_slot(set, last)].index = place;
	hash_table_remove(set->places, slot);
	list->at[place] = last;
	if (set->numbers)
		set->numbers[place] = set->numbers[list->count - 1];
	if (--list->count < SMALL)
		make_rising(set);
}

uint32_t neighbours_find(const struct neighbour_set *set, Vertex vertex)
{
	if (set->places)
		return set->places->slots[find_slot(set, vertex)].index;
	const size_t place = count_below(set->list.at, set->list.count, vertex);
	return place < set->list.count && set->list.at[place] == vertex ? (uint32_t)place : NONE;
}

static void intersect_rising(Indices a, Indices b, Indices *both)
{
	if (a.count > b.count)
		SWAP(Indices, a, b);
	const bool search = a.count * SIZE_RATIO < b.count;
	size_t count = 0;
	for (size_t i = 0, j = 0; i < a.count && j < b.count;) {
		if (search && (j += count_below(b.at + j, b.count - j, a.at[i])) == b.count)
			break;
		const Vertex left = a.at[i], right = b.at[j];
		both->at[count] = left;
		count += left == right;
		i += left <= right;
		j += right <= left;
	}
	both->count = count;
}

void neighbours_among(const struct neighbour_set *set, Indices list, bool rising, Indices *both)
{
	both->count = 0;
	RESERVE(*both, MIN(list.count, set->list.count));
	if (rising && !set->places) {
		intersect_rising(list, set->list, both);
		return;
	}
	for (size_t i = 0; i < list.count; i++)
		if (neighbours_have(set, list.at[i]))
			both->at[both->count++] = list.at[i];
}

void neighbours_in_common(const struct neighbour_set *a, const struct neighbour_set *b, Indices *both)
{
	if (a->list.count > b->list.count)
		SWAP(const struct neighbour_set *, a, b);
	neighbours_among(b, a->list, !a->places, both);
	if (a->places)
		sort_numbers(both->at, both->count);
}

void neighbours_clear(struct neighbour_set *set)
{
	free_places(set);
	set->list.count = 0;
}

void neighbours_free(struct neighbour_set *set)
{
	free_places(set);
	free(set->list.at);
	free(set->numbers);
	*set = (struct neighbour_set){0};
}
