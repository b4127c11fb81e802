#include "common/topology/live_simplices.h"

enum {
	LOOKAHEAD = 16,		/* steps from asking for a slot to asking for its record, and from there to using it */
	CACHED_SIMPLICES = 8192 /* a smaller complex stays in the cache without asking */
};

/* A record's head has the cell's number in its high half. The low half is its size less one, plus this unit for each
 * live coface, so that a face is found and counted in one cache miss. */
enum { A_COFACE = DIM_LIMIT + 1 };

static unsigned record_size(uint64_t head)
{
	return low_half(head) % A_COFACE + 1;
}

static bool has_cofaces(uint64_t head)
{
	return low_half(head) >= A_COFACE;
}

void live_open(struct live_simplices *live)
{
	*live = (struct live_simplices){.table = hash_table_new(0), .still_needed = NONE};
	memset(live->unused, 0xff, sizeof live->unused);
	RESERVE(live->records, 1);
}

void live_close(struct live_simplices *live)
{
	free(live->table.slots);
	free(live->records.at);
	free(live->unused_numbers.at);
}

/* The slot of the simplex of `size` keys, not counting the one at `skipped`; or SIZE_MAX. */
static ALWAYS_INLINE size_t find(const struct live_simplices *live, const VertexKey *keys, unsigned size,
				 unsigned skipped, uint32_t hash)
{
	const struct hash_table *table = &live->table;
	for (size_t slot = hash_table_first(table, hash); hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot)) {
		const uint64_t *record = &live->records.at[table->slots[slot].index];
		VertexKey differences = 0;
		if (record_size(*record) != size)
			continue;
		for (unsigned i = 0; i < size; i++)
			differences |= record[1 + i] ^ keys[i + (i >= skipped)];
		if (!differences)
			return slot;
	}
	return SIZE_MAX;
}

static uint32_t new_record(struct live_simplices *live, unsigned size)
{
	uint32_t offset = live->unused[size];
	if (offset != NONE) {
		live->unused[size] = high_half(live->records.at[offset]);
		PREFETCH(live->records.at + (live->unused[size] == NONE ? 0 : live->unused[size]));
		return offset;
	}
	offset = narrow_index(live->records.count, "words for live simplices");
	RESIZE(live->records, (size_t)offset + 1 + size + (size > 1 ? (size + 1) / 2 : 0));
	return offset;
}

static ALWAYS_INLINE uint32_t new_number(struct live_simplices *live)
{
	if (live->unused_numbers.count)
		return live->unused_numbers.at[--live->unused_numbers.count];
	return narrow_index(live->numbers++, "live cells");
}

static void settle_owed(struct live_simplices *live)
{
	for (size_t i = 0; i < live->owed_count; i++)
		live->records.at[live->owed[i]] -= A_COFACE;
	live->owed_count = 0;
}

/* Returns the face's number. */
static ALWAYS_INLINE uint32_t add_coface(struct live_simplices *live, uint32_t face)
{
	uint64_t *head = &live->records.at[face];
	if (low_half(*head) > UINT32_MAX - A_COFACE)
		fail("the input is too large: a simplex has more than the limit of %u cofaces", UINT32_MAX / A_COFACE);
	*head += A_COFACE;
	return high_half(*head);
}

static ALWAYS_INLINE void remove_coface(struct live_simplices *live, uint32_t face)
{
	if (live->table.count <= CACHED_SIMPLICES) {
		live->records.at[face] -= A_COFACE;
		return;
	}
	PREFETCH(&live->records.at[face]);
	live->owed[live->owed_count++] = face;
}

/* This and the next write a step's numbers at `found`, and return their end; or NULL if the step is refused. */
static ALWAYS_INLINE uint32_t *insert(struct live_simplices *live, const VertexKey *keys, unsigned size, uint32_t hash,
				      uint32_t *found)
{
	const unsigned face_count = size > 1 ? size : 0;
	uint32_t faces[DIM_LIMIT + 2];
	if (find(live, keys, size, NONE, hash) != SIZE_MAX)
		return NULL;
	for (unsigned j = 0; j < face_count; j++) {
		const size_t slot = find(live, keys, size - 1, j, hash - vertex_hash(keys[j]));
		if (slot == SIZE_MAX) {
			live->missing = j;
			return NULL;
		}
		faces[j] = live->table.slots[slot].index;
	}
	const uint32_t offset = new_record(live, size), number = new_number(live);
	uint64_t *record = &live->records.at[offset];
	*record = pack(number, size - 1);
	for (unsigned i = 0; i < size; i++)
		record[1 + i] = keys[i];
	memcpy(record + 1 + size, faces, face_count * sizeof *faces);
	*found++ = number;
	for (unsigned j = 0; j < face_count; j++)
		*found++ = add_coface(live, faces[j]);
	hash_table_insert(&live->table, hash, offset);
	return found;
}

static ALWAYS_INLINE uint32_t *delete_simplex(struct live_simplices *live, const VertexKey *keys, unsigned size,
					      uint32_t hash, uint32_t *found)
{
	const unsigned face_count = size > 1 ? size : 0;
	const size_t slot = find(live, keys, size, NONE, hash);
	uint32_t faces[DIM_LIMIT + 2];
	if (slot == SIZE_MAX)
		return NULL;
	const uint32_t offset = live->table.slots[slot].index;
	uint64_t *record = &live->records.at[offset];
	const uint32_t number = high_half(*record);
	if (live->owed_count && (has_cofaces(*record) || live->owed_count >= OWED_LIMIT))
		settle_owed(live);
	if (has_cofaces(*record)) {
		live->still_needed = offset;
		return NULL;
	}
	memcpy(faces, record + 1 + size, face_count * sizeof *faces);
	for (unsigned j = 0; j < face_count; j++)
		remove_coface(live, faces[j]);
	PUSH(live->unused_numbers, number);
	hash_table_remove(&live->table, slot);
	*record = pack(live->unused[size], 0);
	live->unused[size] = offset;
	*found++ = number;
	return found;
}

static ALWAYS_INLINE void ask_for(const struct live_simplices *live, uint32_t hash, unsigned size, bool record)
{
	const struct hash_slot *slot = &live->table.slots[hash_table_first(&live->table, hash)];
	if (record) {
		const struct hash_slot *next =
			&live->table.slots[hash_table_next(&live->table, hash_table_first(&live->table, hash))];
		const uint32_t offset = slot->hash == hash ? slot->index : next->hash == hash ? next->index : 0;
		PREFETCH(live->records.at + (offset == NONE ? 0 : offset));
		PREFETCH(live->records.at + (offset == NONE ? 0 : offset) + size + size / 2);
	} else {
		PREFETCH(slot);
	}
}

/* Asks for the slots, or the records, that a step will read. Returns the next step. */
static ALWAYS_INLINE const uint64_t *look_ahead(const struct live_simplices *live, const uint64_t *step, bool records)
{
	const unsigned size = head_size(*step);
	ask_for(live, high_half(*step), size, records);
	for (unsigned j = 0; *step & 1 && j < size; j++)
		ask_for(live, high_half(*step) - vertex_hash(step[1 + j]), size - 1, records);
	return step + 1 + size;
}

static ALWAYS_INLINE uint32_t *take_step(struct live_simplices *live, const uint64_t *step, unsigned size,
					 uint32_t *found)
{
	return *step & 1 ? insert(live, step + 1, size, high_half(*step), found)
			 : delete_simplex(live, step + 1, size, high_half(*step), found);
}

size_t live_take(struct live_simplices *live, const Words *queue, Indices *found)
{
	const uint64_t *step = queue->at, *near = step, *far = step, *end = queue->count ? step + queue->count : step;
	const bool large = live->table.count > CACHED_SIMPLICES;
	size_t count = 0;
	found->count = 0;
	RESERVE(*found, queue->count); /* no step has more numbers than words */
	uint32_t *next = found->at;
	live->missing = NONE;
	for (unsigned i = 0; large && i < 2 * LOOKAHEAD && far != end; i++) {
		near = i == LOOKAHEAD ? far : near;
		far = look_ahead(live, far, false);
	}
	for (; step != end; step += 1 + head_size(*step), count++) {
		const unsigned size = head_size(*step);
		if (large && far != end) {
			far = look_ahead(live, far, false);
			near = look_ahead(live, near, true);
		}
		/* With a constant size the loops unroll. */
		next = size == 2   ? take_step(live, step, 2, next)
		       : size == 3 ? take_step(live, step, 3, next)
		       : size == 4 ? take_step(live, step, 4, next)
				   : take_step(live, step, size, next);
		if (!next) {
			live->refused = step;
			break;
		}
		found->count = (size_t)(next - found->at);
	}
	return count;
}

static struct shown show_label(const struct name_pool *long_names, const uint64_t *step, unsigned skipped)
{
	Text label = {0};
	text_commit(&label, emit_step_label(text_room(&label, label_room(*step)), long_names, step, skipped));
	const struct shown shown = span_shown(text_span(&label));
	free(label.at);
	return shown;
}

static bool has_face(const uint64_t *record, uint32_t face)
{
	const unsigned size = record_size(*record), face_count = size > 1 ? size : 0;
	uint32_t faces[DIM_LIMIT + 2];
	memcpy(faces, record + 1 + size, face_count * sizeof *faces);
	for (unsigned j = 0; j < face_count; j++)
		if (faces[j] == face)
			return true;
	return false;
}

/* The label of a live simplex that has the cell which is still needed as a face. */
static struct shown show_coface(const struct live_simplices *live, const struct name_pool *long_names,
				const Indices *ranks)
{
	uint64_t step[DIM_LIMIT + 2] = {0}, least = UINT64_MAX;
	for (size_t slot = 0; slot <= live->table.mask; slot++) {
		if (live->table.slots[slot].index == NONE)
			continue;
		const uint64_t *record = &live->records.at[live->table.slots[slot].index];
		const uint64_t rank = ranks ? ranks->at[high_half(*record)] : slot;
		if (rank < least && has_face(record, live->still_needed)) {
			least = rank;
			step[0] = step_head(0, record_size(*record), true);
			memcpy(step + 1, record + 1, record_size(*record) * sizeof *record);
		}
	}
	return show_label(long_names, step, NONE);
}

void live_refuse(const struct live_simplices *live, const struct name_pool *long_names, const Indices *ranks,
		 struct place place)
{
	const struct shown label = show_label(long_names, live->refused, NONE);
	if (live->still_needed != NONE)
		fail_at(place, "cannot delete %s: it is a face of %s, which is still in the complex", label.text,
			show_coface(live, long_names, ranks).text);
	if (!(*live->refused & 1))
		fail_at(place, "cannot delete %s: it is not in the complex", label.text);
	if (live->missing == NONE)
		fail_at(place, "cannot insert %s: it is already in the complex", label.text);
	fail_at(place, "cannot insert %s: its face %s is not in the complex", label.text,
		show_label(long_names, live->refused, live->missing).text);
}
