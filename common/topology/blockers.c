#include "common/topology/blockers.h"

static uint32_t hash_of(const Vertex *vertices, size_t count)
{
	uint64_t sum = 0;
	for (size_t i = 0; i < count; i++)
		sum = (sum + vertices[i] + 1) * UINT64_C(0x9e3779b97f4a7c15);
	return low_half(scramble(sum));
}

static bool is_blocker(const struct blockers *set, uint32_t number, const Vertex *vertices, size_t count)
{
	bool same = blocker_size(set, number) == count;
	for (size_t i = 0; same && i < count; i++)
		same = blocker_vertices(set, number)[i] == vertices[i];
	return same;
}

/* The blocker's slot, or an empty one. */
static size_t find_slot(const struct blockers *set, const Vertex *vertices, size_t count)
{
	const uint32_t hash = hash_of(vertices, count);
	size_t slot = hash_table_first(&set->table, hash);
	while (hash_table_found(&set->table, hash, &slot) &&
	       !is_blocker(set, set->table.slots[slot].index, vertices, count))
		slot = hash_table_next(&set->table, slot);
	return slot;
}

uint32_t blockers_find(const struct blockers *set, const Vertex *vertices, size_t count)
{
	return set->table.count ? set->table.slots[find_slot(set, vertices, count)].index : NONE;
}

uint32_t blockers_add(struct blockers *set, const Vertex *vertices, size_t count)
{
	if (!set->table.slots)
		set->table = hash_table_new(0);
	if (!set->unused.count) {
		PUSH(set->unused, narrow_index(set->table.count, "blockers"));
		RESIZE(set->records, set->records.count + set->largest + 2);
	}
	const uint32_t number = set->unused.at[--set->unused.count];
	uint32_t *record = blocker_mark(set, number);
	record[0] = 0;
	record[1] = (uint32_t)count;
	memcpy(record + 2, vertices, count * sizeof *vertices);
	hash_table_insert(&set->table, hash_of(vertices, count), number);
	return number;
}

void blockers_remove(struct blockers *set, uint32_t number)
{
	hash_table_remove(&set->table, find_slot(set, blocker_vertices(set, number), blocker_size(set, number)));
	PUSH(set->unused, number);
}

void blockers_free(struct blockers *set)
{
	free(set->records.at);
	free(set->unused.at);
	free(set->table.slots);
}

/* Tries the subsets that have `spare` more of the places in `optional`, or fewer. */
static bool has_blocker(const struct blockers *set, const Vertex *vertices, uint64_t chosen, uint64_t optional,
			size_t spare)
{
	Vertex subset[DIM_LIMIT + 1];
	size_t size = 0;
	for (uint64_t rest = chosen; rest; rest &= rest - 1)
		subset[size++] = vertices[lowest_bit(rest)];
	if (size > 2 && blockers_find(set, subset, size) != NONE)
		return true;
	for (; spare && optional; optional &= optional - 1)
		if (has_blocker(set, vertices, chosen | bit(lowest_bit(optional)), optional & (optional - 1),
				spare - 1))
			return true;
	return false;
}

bool blockers_within(const struct blockers *set, const Vertex *vertices, size_t count, uint64_t needed)
{
	const uint64_t all = UINT64_MAX >> (64 - count);
	return set->table.count && count_bits(needed) <= set->largest &&
	       has_blocker(set, vertices, needed, all & ~needed, set->largest - count_bits(needed));
}
