#include "common/topology/live_simplices.h"

enum {
	LOOKAHEAD = 16,		/* steps from asking for a slot to asking for its record, and from there to using it */
	CACHED_SIMPLICES = 8192 /* a smaller complex stays in the cache without asking */
};

void live_open(struct live_simplices *live, bool whole)
{
	*live = (struct live_simplices){.whole = whole, .table = hash_table_new(0), .still_needed = NONE};
	memset(live->unused, 0xff, sizeof live->unused);
	RESERVE(live->records, 1);
}

void live_close(struct live_simplices *live)
{
	free(live->table.slots);
	free(live->records.at);
	free(live->found.at);
	free(live->cofaces.at);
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
		if (low_half(*record) != size)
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
	RESIZE(live->records, (size_t)offset + 1 + size + (live->whole ? 0 : size / 2 + size % 2 * (size > 1)));
	return offset;
}

static ALWAYS_INLINE uint32_t new_number(struct live_simplices *live)
{
	if (live->unused_numbers.count)
		return live->unused_numbers.at[--live->unused_numbers.count];
	PUSH(live->cofaces, 0);
	return narrow_index(live->cofaces.count - 1, "live cells");
}

static ALWAYS_INLINE bool insert(struct live_simplices *live, const VertexKey *keys, unsigned size, uint32_t hash,
				 bool whole)
{
	const unsigned face_count = size > 1 ? size : 0;
	uint32_t faces[DIM_LIMIT + 2];
	if (find(live, keys, size, NONE, hash) != SIZE_MAX)
		return false;
	for (unsigned j = 0; j < face_count; j++) {
		const size_t slot = find(live, keys, size - 1, j, hash - vertex_hash(keys[j]));
		if (slot == SIZE_MAX) {
			live->missing = j;
			return false;
		}
		faces[j] = high_half(live->records.at[live->table.slots[slot].index]);
		if (whole)
			cone_add_face(&live->cone, faces[j], j & 1, 1);
	}
	const uint32_t offset = new_record(live, size);
	uint64_t *record = &live->records.at[offset];
	live->steps++;
	*record = pack(whole ? cone_add_cell(&live->cone, live->steps, NEVER, (Dim)(size - 1), face_count)
			     : new_number(live),
		       size);
	for (unsigned i = 0; i < size; i++)
		record[1 + i] = keys[i];
	if (!whole) {
		uint32_t *found = live->found.at + live->found.count;
		live->found.count += 1 + face_count;
		found[0] = high_half(*record);
		memcpy(record + 1 + size, faces, face_count * sizeof *faces);
		for (unsigned j = 0; j < face_count; j++)
			live->cofaces.at[found[1 + j] = faces[j]]++;
	}
	hash_table_insert(&live->table, hash, offset);
	return true;
}

static ALWAYS_INLINE bool give_number_back(struct live_simplices *live, const uint64_t *record, unsigned size)
{
	const unsigned face_count = size > 1 ? size : 0;
	const uint32_t number = high_half(*record);
	uint32_t faces[DIM_LIMIT + 2];
	if (live->cofaces.at[number]) {
		live->still_needed = number;
		return false;
	}
	memcpy(faces, record + 1 + size, face_count * sizeof *faces);
	for (unsigned j = 0; j < face_count; j++)
		live->cofaces.at[faces[j]]--;
	PUSH(live->unused_numbers, number);
	live->found.at[live->found.count++] = number;
	live->steps++;
	return true;
}

static ALWAYS_INLINE bool delete_simplex(struct live_simplices *live, const VertexKey *keys, unsigned size,
					 uint32_t hash, bool whole)
{
	const size_t slot = find(live, keys, size, NONE, hash);
	if (slot == SIZE_MAX)
		return false;
	const uint32_t offset = live->table.slots[slot].index;
	if (whole)
		live->cone.cells.at[high_half(live->records.at[offset])].out = ++live->steps;
	else if (!give_number_back(live, &live->records.at[offset], size))
		return false;
	hash_table_remove(&live->table, slot);
	live->records.at[offset] = pack(live->unused[size], 0);
	live->unused[size] = offset;
	return true;
}

static ALWAYS_INLINE void ask_for(const struct live_simplices *live, uint32_t hash, unsigned size, bool record)
{
	const struct hash_slot *slot = &live->table.slots[hash_table_first(&live->table, hash)];
	if (record) {
		const struct hash_slot *next =
			&live->table.slots[hash_table_next(&live->table, hash_table_first(&live->table, hash))];
		const uint32_t offset = slot->hash == hash ? slot->index : next->hash == hash ? next->index : 0;
		PREFETCH(live->records.at + (offset == NONE ? 0 : offset));
		PREFETCH(live->records.at + (offset == NONE ? 0 : offset) + size);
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

static ALWAYS_INLINE bool take_step(struct live_simplices *live, const uint64_t *step, unsigned size, bool whole)
{
	return *step & 1 ? insert(live, step + 1, size, high_half(*step), whole)
			 : delete_simplex(live, step + 1, size, high_half(*step), whole);
}

static ALWAYS_INLINE void take_steps(struct live_simplices *live, const Words *queue, bool whole)
{
	const uint64_t *step = queue->at, *near = step, *far = step, *end = queue->count ? step + queue->count : step;
	const bool large = live->table.count > CACHED_SIMPLICES;
	live->missing = NONE;
	for (unsigned i = 0; large && i < 2 * LOOKAHEAD && far != end; i++) {
		near = i == LOOKAHEAD ? far : near;
		far = look_ahead(live, far, false);
	}
	for (; step != end; step += 1 + head_size(*step)) {
		const unsigned size = head_size(*step);
		if (large && far != end) {
			far = look_ahead(live, far, false);
			near = look_ahead(live, near, true);
		}
		/* With a constant size the loops unroll. */
		if (!(size == 2	  ? take_step(live, step, 2, whole)
		      : size == 3 ? take_step(live, step, 3, whole)
		      : size == 4 ? take_step(live, step, 4, whole)
				  : take_step(live, step, size, whole))) {
			live->refused = step;
			return;
		}
	}
}

void live_take(struct live_simplices *live, const Words *queue)
{
	if (live->whole) {
		take_steps(live, queue, true);
		return;
	}
	live->steps = 0;
	live->found.count = 0;
	RESERVE(live->found, queue->count);
	take_steps(live, queue, false);
}

static struct shown show_label(const struct name_pool *long_names, const uint64_t *step, unsigned skipped)
{
	Text label = {0};
	text_commit(&label, emit_step_label(text_room(&label, label_room(*step)), long_names, step, skipped));
	const struct shown shown = span_shown(text_span(&label));
	free(label.at);
	return shown;
}

/* The label of some live simplex that has the cell of this number as a face. */
static struct shown show_coface(const struct live_simplices *live, const struct name_pool *long_names, uint32_t number)
{
	for (size_t slot = 0;; slot++) {
		if (live->table.slots[slot].index == NONE)
			continue;
		const uint64_t *record = &live->records.at[live->table.slots[slot].index];
		const unsigned size = low_half(*record);
		uint64_t step[DIM_LIMIT + 2] = {step_head(0, size, true)};
		uint32_t faces[DIM_LIMIT + 2];
		memcpy(step + 1, record + 1, size * sizeof *record);
		memcpy(faces, record + 1 + size, (size > 1 ? size : 0) * sizeof *faces);
		for (unsigned j = 0; size > 1 && j < size; j++)
			if (faces[j] == number)
				return show_label(long_names, step, NONE);
	}
}

void live_refuse(const struct live_simplices *live, const struct name_pool *long_names, struct place place)
{
	const struct shown label = show_label(long_names, live->refused, NONE);
	if (live->still_needed != NONE)
		fail_at(place, "cannot delete %s: it is a face of %s, which is still in the complex", label.text,
			show_coface(live, long_names, live->still_needed).text);
	if (!(*live->refused & 1))
		fail_at(place, "cannot delete %s: it is not in the complex", label.text);
	if (live->missing == NONE)
		fail_at(place, "cannot insert %s: it is already in the complex", label.text);
	fail_at(place, "cannot insert %s: its face %s is not in the complex", label.text,
		show_label(long_names, live->refused, live->missing).text);
}
