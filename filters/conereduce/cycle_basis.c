#include "filters/conereduce/cycle_basis.h"

enum { LEAST_NEW_CELLS = 1024, LEAST_GARBAGE = 1 << 16 };

/* Gives a slot a dense vector of zeros that reaches the last word. */
static uint64_t *new_dense(struct store *store, uint32_t slot, size_t last_word)
{
	const size_t groups = last_word / GROUP_WORDS + 1 - slot / GROUP_BITS;
	size_t at = store->groups.count;
	if (groups < store->unused.count && store->unused.at[groups] != NONE) {
		at = store->unused.at[groups];
		store->unused.at[groups] = (uint32_t)store->groups.at[at];
	} else {
		RESIZE(store->groups, at + groups * GROUP_WORDS);
	}
	store->slots.at[slot].at = narrow_index(at, "words of live vectors");
	store->slots.at[slot].size = (uint32_t)groups | DENSE;
	return memset(store->groups.at + at, 0, groups * GROUP_WORDS * sizeof(uint64_t));
}

void basis_release(struct cycle_basis *basis, struct slot old)
{
	struct store *store = &basis->now;
	const uint32_t groups = old.size & ~DENSE;
	while (store->unused.count <= groups)
		PUSH(store->unused, NONE);
	store->groups.at[old.at] = store->unused.at[groups];
	store->unused.at[groups] = old.at;
}

static void keep_list(struct store *store, uint32_t slot, size_t at)
{
	store->slots.at[slot].at = (uint32_t)at;
	store->slots.at[slot].size = narrow_index(2 * store->lists.count, "terms of live vectors") / 2 - (uint32_t)at;
}

void basis_settle(struct cycle_basis *basis, uint32_t slot, size_t at)
{
	struct store *store = &basis->now;
	const size_t size = store->lists.count - at;
	uint32_t highest = slot;
	for (size_t i = at; size >= LEAST_DENSE && i < store->lists.count; i++)
		highest = MAX(highest, store->lists.at[i]);
	if (basis->field != 2 || !is_better_dense(size, slot, highest / 64)) {
		keep_list(store, slot, at);
		return;
	}
	uint64_t *words = new_dense(store, slot, highest / 64);
	for (size_t i = at; i < at + size; i++)
		words[store->lists.at[i] / 64 - slot / GROUP_BITS * GROUP_WORDS] |= bit(store->lists.at[i]);
	store->lists.count = at;
}

void basis_copy_working(struct cycle_basis *basis, uint32_t slot)
{
	struct store *store = &basis->now;
	const size_t at = store->lists.count, first = (size_t)(slot / GROUP_BITS) * GROUP_WORDS;
	size_t last = first;
	const size_t count = basis->field == 2 ? working_count_words(&basis->working, &last) : 0;
	if (is_better_dense(count, slot, last)) {
		memcpy(new_dense(store, slot, last), basis->working.words + first,
		       (last + 1 - first) * sizeof(uint64_t));
		return;
	}
	working_copy(&basis->working, slot, &store->lists);
	basis_settle(basis, slot, at);
}

const Indices *basis_list(struct cycle_basis *basis, const struct store *store, uint32_t slot)
{
	const struct slot *vector = &store->slots.at[slot];
	Indices *list = &basis->list;
	if (!(vector->size & DENSE)) {
		RESIZE(*list, vector->size);
		memcpy(list->at, store->lists.at + vector->at, vector->size * sizeof *list->at);
		return list;
	}
	const uint32_t base = slot / GROUP_BITS * GROUP_BITS;
	list->count = 0;
	for (uint32_t word = 0; word < (vector->size & ~DENSE) * GROUP_WORDS; word += GROUP_WORDS) {
		const uint64_t *group = store->groups.at + vector->at + word;
		uint64_t present = 0;
		for (unsigned i = 0; i < GROUP_WORDS; i++)
			present |= (uint64_t)(group[i] != 0) << i;
		RESERVE(*list, GROUP_BITS);
		for (; present; present &= present - 1)
			for (uint64_t bits = group[lowest_bit(present)]; bits; bits &= bits - 1)
				list->at[list->count++] = base + 64 * (word + lowest_bit(present)) + lowest_bit(bits);
	}
	return list;
}

static uint64_t by_out(const void *item)
{
	const struct new_cell *new_cell = item;
	return new_cell->out;
}

/* An epoch takes in about half as many new cells as are alive, which spreads the cost of copying. */
static void choose_new_cells(struct cycle_basis *basis, Step end)
{
	const struct cell *cells = basis->cone->cells.at;
	const size_t alive = basis->now.slots.count - basis->dead, quota = MAX(alive / 2, LEAST_NEW_CELLS);
	basis->new_cells.count = 0;
	basis->epoch_end = NEVER;
	for (; basis->rows_seen < basis->row_count; basis->rows_seen++) {
		const struct arrival row = basis->rows[basis->rows_seen];
		if (row.step >= end && basis->new_cells.count >= quota) {
			basis->epoch_end = row.step;
			break;
		}
		if (!row.hidden)
			APPEND(basis->new_cells, (struct new_cell){cells[row.cell].out, row.cell});
	}
	SORT(basis->new_cells, by_out);
}

/* Merges the old store's live slots with the new cells, by OUT. */
static void assign_slots(struct cycle_basis *basis, const struct store *old)
{
	struct store *store = &basis->now;
	const struct new_cell *new_cells = basis->new_cells.at;
	const size_t count = old->slots.count - basis->dead + basis->new_cells.count;
	RESIZE(store->slots, count);
	RESIZE(store->chains, count);
	RESIZE(basis->renumbered, old->slots.count);
	basis->lasting = 0;
	for (size_t slot = 0, kept = basis->dead, fresh = 0; slot < count; slot++) {
		if (fresh < basis->new_cells.count &&
		    (kept == old->slots.count || new_cells[fresh].out < old->chains.at[kept].out)) {
			store->slots.at[slot] = (struct slot){0};
			store->chains.at[slot] =
				(struct slot_chain){new_cells[fresh].cell, new_cells[fresh].out, NONE, 0, 0};
			fresh++;
		} else {
			store->slots.at[slot] = old->slots.at[kept];
			store->chains.at[slot] = old->chains.at[kept];
			basis->renumbered.at[kept++] = (uint32_t)slot;
		}
		basis->slot_of[store->chains.at[slot].cell] = (uint32_t)slot;
		basis->lasting += store->chains.at[slot].out <= basis->cone->clock.steps;
	}
}

static void copy_vector(struct cycle_basis *basis, const struct store *old, uint32_t from, Step start)
{
	struct store *store = &basis->now;
	const uint32_t slot = basis->renumbered.at[from];
	const Indices *list = basis_list(basis, old, from);
	const size_t at = store->lists.count;
	RESIZE(store->lists, at + list->count);
	for (size_t i = 0; i < list->count; i++)
		store->lists.at[at + i] =
			basis->field == 2 || i % 2 == 0 ? basis->renumbered.at[list->at[i]] : list->at[i];
	basis_settle(basis, slot, at);

	struct slot_chain *chain = &store->chains.at[slot];
	if (store->slots.at[slot].key < (Key)start)
		chain->size = 0;
	const uint32_t terms_at = (uint32_t)store->terms.count;
	for (uint32_t i = 0; i < chain->size; i++)
		PUSH(store->terms, old->terms.at[chain->at + i]);
	chain->at = terms_at;
}

bool basis_prepare(struct cycle_basis *basis, Step start, Step end)
{
	const bool expired = end > basis->epoch_end;
	if (!expired && store_size(&basis->now) <= 2 * basis->live_size + 4 * basis->now.slots.count + LEAST_GARBAGE)
		return false;
	if (expired)
		choose_new_cells(basis, end);
	else
		basis->new_cells.count = 0;
	SWAP(struct store, basis->now, basis->spare);
	const struct store *old = &basis->spare;
	basis->now.lists.count = basis->now.groups.count = basis->now.terms.count = basis->now.unused.count = 0;
	RESERVE(basis->now.lists, 1);
	RESERVE(basis->now.terms, 1);
	assign_slots(basis, old);
	for (size_t slot = basis->dead; slot < old->slots.count; slot++)
		if (old->slots.at[slot].key)
			copy_vector(basis, old, (uint32_t)slot, start);
	basis->dead = 0;
	basis->live_size = store_size(&basis->now);
	if (basis->now.slots.count >= basis->working_size) {
		working_free(&basis->working);
		basis->working_size = 2 * basis->now.slots.count + 1;
		basis->working = working_new(basis->field, basis->working_size, false);
	}
	return true;
}

static void free_store(struct store *store)
{
	free(store->slots.at);
	free(store->chains.at);
	free(store->lists.at);
	free(store->groups.at);
	free(store->terms.at);
	free(store->unused.at);
}

void basis_free(struct cycle_basis *basis)
{
	free_store(&basis->now);
	free_store(&basis->spare);
	working_free(&basis->working);
	free(basis->new_cells.at);
	free(basis->renumbered.at);
	free(basis->list.at);
}
