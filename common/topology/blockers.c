#include "common/topology/blockers.h"

enum { SLOTS_A_WORD = 4 }; /* of the sieve */

/* A set's hash is the sum of its vertices'. */
static uint32_t hash_of_vertex(Vertex vertex)
{
	const uint64_t product = (vertex + UINT64_C(1)) * UINT64_C(0x9e3779b97f4a7c15);
	return high_half((product ^ product >> 32) * UINT64_C(0xd6e8feb86659fd93));
}

static uint32_t hash_of(const Vertex *vertices, size_t count)
{
	uint32_t sum = 0;
	for (size_t i = 0; i < count; i++)
		sum += hash_of_vertex(vertices[i]);
	return sum;
}

static uint64_t *sieve_word(const struct blockers *set, uint32_t hash)
{
	return &set->sieve.at[hash / 64 & (set->sieve.count - 1)];
}

static bool may_have(const struct blockers *set, uint32_t hash)
{
	return *sieve_word(set, hash) >> hash % 64 & 1;
}

static void make_sieve(struct blockers *set)
{
	RESIZE(set->sieve, (set->table.mask + 1) / SLOTS_A_WORD);
	memset(set->sieve.at, 0, set->sieve.count * sizeof *set->sieve.at);
	for (const struct hash_slot *slot = set->table.slots; slot <= set->table.slots + set->table.mask; slot++)
		*sieve_word(set, slot->hash) |= (uint64_t)(slot->index != NONE) << slot->hash % 64;
	set->stale = 0;
}

static bool is_blocker(const struct blockers *set, uint32_t number, const Vertex *vertices, size_t count)
{
	const Vertex *own = blocker_vertices(set, number);
	size_t shared = 0;
	if (blocker_size(set, number) != count)
		return false;
	for (size_t i = 0; i < count; i++)
		for (size_t j = 0; j < count; j++)
			shared += own[j] == vertices[i];
	return shared == count;
}

static ALWAYS_INLINE uint32_t find(const struct blockers *set, uint32_t hash, const Vertex *vertices, size_t count)
{
	size_t slot = hash_table_first(&set->table, hash);
	while (hash_table_found(&set->table, hash, &slot) &&
	       !is_blocker(set, set->table.slots[slot].index, vertices, count))
		slot = hash_table_next(&set->table, slot);
	return set->table.slots[slot].index;
}

uint32_t blockers_find(const struct blockers *set, const Vertex *vertices, size_t count)
{
	const uint32_t hash = hash_of(vertices, count);
	return set->table.count && may_have(set, hash) ? find(set, hash, vertices, count) : NONE;
}

uint32_t blockers_add(struct blockers *set, const Vertex *vertices, size_t count)
{
	const uint32_t hash = hash_of(vertices, count);
	if (!set->table.slots)
		set->table = hash_table_new(0);
	if (!set->unused.count) {
		PUSH(set->unused, narrow_index(set->table.count, "blockers"));
		RESIZE(set->records, set->records.count + set->largest + 2);
	}
	const uint32_t number = set->unused.at[--set->unused.count];
	uint32_t *record = blocker_mark(set, number);
	set->longest = MAX(set->longest, count);
	record[0] = 0;
	record[1] = (uint32_t)count;
	for (size_t i = 0; i < count; i++)
		record[2 + i] = vertices[i];
	hash_table_insert(&set->table, hash, number);
	if (set->sieve.count * SLOTS_A_WORD <= set->table.mask || set->stale > set->table.mask / 2)
		make_sieve(set);
	*sieve_word(set, hash) |= bit(hash % 64);
	return number;
}

void blockers_remove(struct blockers *set, uint32_t number)
{
	size_t slot = hash_table_first(&set->table, hash_of(blocker_vertices(set, number), blocker_size(set, number)));
	while (set->table.slots[slot].index != number)
		slot = hash_table_next(&set->table, slot);
	hash_table_remove(&set->table, slot);
	PUSH(set->unused, number);
	set->stale++;
}

void blockers_free(struct blockers *set)
{
	free(set->records.at);
	free(set->unused.at);
	free(set->table.slots);
	free(set->sieve.at);
}

/* A search through the subsets of a simplex. */
struct sifting {
	const struct blockers *set;
	const Vertex *vertices;
	Vertex needed;
	size_t largest;
	Indices *candidates;
	Vertex subset[DIM_LIMIT + 1];
};

static ALWAYS_INLINE void sift_by_subset(struct sifting *sifting, size_t size, uint32_t hash)
{
	const struct blockers *set = sifting->set;
	Vertex *candidates = sifting->candidates->at;
	const size_t count = sifting->candidates->count;
	size_t kept = 0;
	for (size_t i = 0; i < count; i++) {
		const uint32_t whole = hash + hash_of_vertex(candidates[i]);
		sifting->subset[size] = candidates[kept] = candidates[i];
		kept += !may_have(set, whole) || find(set, whole, sifting->subset, size + 1) == NONE;
	}
	sifting->candidates->count = kept;
}

/* Adds to the subset each of the first `end` vertices in turn. */
static void sift(struct sifting *sifting, size_t size, uint32_t hash, size_t end)
{
	for (size_t i = 0; i < end; i++) {
		const Vertex vertex = sifting->subset[size] = sifting->vertices[i];
		if (vertex == sifting->needed)
			continue;
		const uint32_t larger = hash + hash_of_vertex(vertex);
		if (size)
			sift_by_subset(sifting, size + 1, larger);
		if (i && size + 2 < sifting->largest)
			sift(sifting, size + 1, larger, i);
	}
}

static void start_sifting(const struct blockers *set, const Vertex *vertices, size_t count, Vertex needed,
			  size_t largest, Indices *candidates)
{
	struct sifting sifting; /* the subset is long, and needs no zeros */
	if (!set->table.count || !candidates->count)
		return;
	sifting.set = set;
	sifting.vertices = vertices;
	sifting.needed = sifting.subset[0] = needed;
	sifting.largest = largest;
	sifting.candidates = candidates;
	sift(&sifting, needed != NONE, needed == NONE ? 0 : hash_of_vertex(needed), count);
}

void blockers_sift(const struct blockers *set, const Vertex *vertices, size_t count, Vertex needed, Indices *candidates)
{
	start_sifting(set, vertices, count, needed, set->longest, candidates);
}

bool blockers_within(const struct blockers *set, const Vertex *vertices, size_t count)
{
	for (size_t last = 2; count > 3 && last < count; last++) {
		Indices one = {&(Vertex){vertices[last]}, 1, 0};
		start_sifting(set, vertices, last, NONE, MIN(count - 1, set->longest), &one);
		if (!one.count)
			return true;
	}
	return false;
}
