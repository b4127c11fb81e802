#include "filters/conereduce/sweep_dimension.h"

static Step key_step(Key key)
{
	return (Step)(key < 0 ? -key : key);
}

/* Notes a pair, and says whether its chain may be asked for. */
static bool record_bar(struct level *level, Step birth, Step death)
{
	const struct problem *problem = level->problem;
	problem->deaths[birth] = death;
	if (!problem->chains || birth > problem->cone->clock.steps)
		return false;
	const struct bar bar = pair_bar(problem->cone, steps_pair(problem->cone, birth, death));
	if (!selection_admits(problem->wanted, &problem->cone->clock, &bar))
		return false;
	if (!problem->wanted->top)
		return true;
	const bool contender = ranking_wants(&level->ranking, &bar);
	if (contender)
		ranking_add(&level->ranking, &bar, NULL);
	return contender;
}

/* A new cycle's pivot is free from the start of time to its birth, so it can be stored early. */
static void store_births(struct level *level, const Indices *births)
{
	struct basis *basis = &level->basis;
	Indices *lists = &basis->now.lists;
	const size_t stride = basis->field == 2 ? 1 : 2;
	for (size_t i = 0; i < births->count; i += 2 + (size_t)births->at[i + 1]) {
		const uint32_t *list = &births->at[i + 2];
		const size_t size = births->at[i + 1], at = lists->count;
		struct term pivot = {NONE, 0};
		RESERVE(*lists, size + 2);
		for (size_t j = 0; j < size; j += stride) {
			struct term term = {basis->slot_of[list[j]], stride == 1 ? 1 : list[j + 1]};
			if (term.index < pivot.index)
				SWAP(struct term, term, pivot);
			lists->at[lists->count] = term.index;
			lists->at[lists->count + 1] = term.coef;
			lists->count += j ? stride : 0;
		}
		basis->now.slots.at[pivot.index].key = -(Key)births->at[i];
		basis->now.slots.at[pivot.index].scale = cancelling_scale(basis->field, pivot.coef);
		basis_settle(basis, pivot.index, at);
	}
}

/* Appends the carried chain as a list of carry.h, over `names` in place of its indices if they are given. */
static uint32_t copy_chain(const struct sum *chain, const Cell *names, Indices *list)
{
	const size_t start = list->count, stride = chain->field == 2 ? 1 : 2;
	RESERVE(*list, stride * chain->listed.count + 2);
	uint32_t *end = list->at + start;
	for (size_t i = 0; i < chain->listed.count; i++) {
		const uint32_t index = chain->listed.at[i], coef = sum_coef(chain, index);
		end[0] = names ? names[index] : index;
		end[1] = coef;
		end += coef ? stride : 0;
	}
	list->count = (size_t)(end - list->at);
	return narrow_index(list->count, "terms of live chains") - (uint32_t)start;
}

/* The state of one insertion. */
struct carried {
	Step step;
	Key key;
	Column own; /* the inserted cell, until it is in a closed node */
};

/* Puts a copy of what is carried into the pivot's slot. The carry then goes on with the old
 * vector's key: up to a factor, the difference of the two is the same whichever is kept. */
static void displace(struct level *level, struct carried *carried, struct term pivot, bool keep_chain)
{
	struct basis *basis = &level->basis;
	struct store *store = &basis->now;
	struct slot *slot = &store->slots.at[pivot.index];
	basis_copy_carry(basis, pivot.index);
	level->work += slot->size & ~DENSE;
	slot->scale = cancelling_scale(basis->field, pivot.coef);
	if (keep_chain) {
		store->chains.at[pivot.index].at = (uint32_t)store->terms.count;
		store->chains.at[pivot.index].size = copy_chain(&level->chain, NULL, &store->terms);
	}
	if (level->problem->chains) {
		const Node node = store->chains.at[pivot.index].node = book_close(&level->book, carried->own);
		book_add(&level->book, node, 1, basis->field == 2);
		carried->own = NONE;
	}
	SWAP(Key, slot->key, carried->key);
}

/* Reduces the carry to zero. Each slot on the way keeps the larger key, and the smaller goes on.
 * If the basis is `small`, the top of the carry's tree stays in a register, save around calls. */
static ALWAYS_INLINE void reduce_carry(struct level *level, struct carried *carried, bool cycles, bool binary,
				       bool small)
{
	const struct store *store = &level->basis.now;
	const bool logging = level->problem->chains;
	struct carry carry = level->basis.carry;
	uint64_t *const shared_top = carry.tops, top = *shared_top;
	size_t work = 0;
	if (small) {
		carry.tops = &top;
		carry.top_count = 1;
	}
	for (struct term pivot = {0}; (pivot = carry_pop(&carry, pivot.index, binary)).index != NONE;) {
		const struct slot slot = store->slots.at[pivot.index];
		const struct slot_chain chain =
			cycles || logging ? store->chains.at[pivot.index] : (struct slot_chain){0};
		const Coef factor = binary ? 1 : field_multiply(carry.field, pivot.coef, slot.scale);
		const bool displaced = slot.key < carried->key;
		if (displaced) {
			*shared_top = *carry.tops;
			displace(level, carried, pivot, cycles && carried->key > (Key)carried->step);
		}
		if (binary && slot.size & DENSE) {
			*shared_top = *carry.tops;
			level->add_dense(&level->basis.carry, pivot.index / GROUP_BITS, store->groups.at + slot.at,
					 slot.size & ~DENSE);
			*carry.tops = *shared_top;
			if (displaced)
				basis_release(&level->basis, slot);
		} else {
			carry_add_list(&carry, store->lists.at + slot.at, slot.size, factor, binary);
		}
		work += PIVOT_WORK + ((slot.size & ~DENSE) >> !binary);
		if (cycles && carried->key > (Key)carried->step) {
			const uint32_t *list = store->terms.at + chain.at;
			for (uint32_t i = 0; i < chain.size; i += binary ? 1 : 2)
				sum_add(&level->chain, list[i],
					binary ? 1 : field_multiply(carry.field, factor, list[i + 1]));
			work += chain.size >> !binary;
		}
		if (logging && chain.node != NONE)
			book_add(&level->book, chain.node, factor, binary);
	}
	*shared_top = 0;
	level->work += work;
}

/* A key that is still to come means a new cycle. With no cell above it, that lives just until then. */
static void finish_insertion(struct level *level, const struct carried *carried, Indices *found)
{
	const bool cycle = carried->key > (Key)carried->step;
	const Step birth = cycle ? carried->step : key_step(carried->key);
	if (cycle && found) {
		const size_t head = found->count;
		PUSH(*found, birth);
		PUSH(*found, 0);
		const uint32_t size = copy_chain(&level->chain, level->columns, found);
		found->at[head + 1] = size;
	}
	if ((!cycle || level->dim == level->problem->cone->top) &&
	    record_bar(level, birth, cycle ? (Step)carried->key : carried->step))
		level->origins[birth].node = book_close(&level->book, carried->own);
	else if (level->problem->chains)
		book_discard(&level->book);
	if (found)
		sum_clear(&level->chain);
}

/* Asks for what the coming columns will read, one link of the way for every few columns. */
static ALWAYS_INLINE void look_ahead(const struct level *level)
{
	const struct cone *cone = level->problem->cone;
	const Cell *coming = level->columns + level->next;
	if (level->next + 12 >= level->column_count)
		return;
	PREFETCH(&cone->cells.at[coming[12]]);
	PREFETCH(cone->faces.at + cone->cells.at[coming[8]].faces);
	FOR_FACES (entry, cone, coming[4])
		PREFETCH(&level->basis.slot_of[cone_face(cone, entry)]);
}

static ALWAYS_INLINE void insert_columns(struct level *level, Step end, Indices *found, bool cycles, bool binary)
{
	const struct cone *cone = level->problem->cone;
	const struct carry carry = level->basis.carry;
	for (; level->next < level->column_count && cone->cells.at[level->columns[level->next]].in < end;
	     level->next++) {
		const Cell cell = level->columns[level->next];
		struct carried carried = {cone->cells.at[cell].in, (Key)cone->cells.at[cell].out, base_column(cell)};
		look_ahead(level);
		FOR_FACES (entry, cone, cell) {
			const Coef coef = cone_face_coef(cone, entry, binary ? 2 : carry.field);
			if (coef)
				carry_add(&carry, level->basis.slot_of[cone_face(cone, entry)], coef, binary);
		}
		if (cycles)
			sum_add(&level->chain, (uint32_t)level->next, 1);
		if (carry.top_count == 1)
			reduce_carry(level, &carried, cycles, binary, true);
		else
			reduce_carry(level, &carried, cycles, binary, false);
		finish_insertion(level, &carried, found);
	}
}

static void keep_last_cycle(struct level *level, uint32_t slot, Step birth)
{
	struct basis *basis = &level->basis;
	const struct slot_chain *chains = basis->now.chains.at;
	const Indices *list = basis_list(basis, &basis->now, slot);
	const size_t stride = basis->field == 2 ? 1 : 2;
	level->origins[birth].cycle = narrow_index(level->last_cycles.count, "terms of cycles");
	PUSH(level->last_cycles, (struct term){(uint32_t)(1 + list->count / stride), 0});
	PUSH(level->last_cycles,
	     (struct term){chains[slot].cell, cancelling_scale(basis->field, basis->now.slots.at[slot].scale)});
	for (size_t i = 0; i < list->count; i += stride)
		PUSH(level->last_cycles, (struct term){chains[list->at[i]].cell, stride == 1 ? 1 : list->at[i + 1]});
}

/* Nothing touches a slot after its cell's deletion, so deletions can be taken late. */
static void delete_rows(struct level *level, Step end)
{
	struct basis *basis = &level->basis;
	for (; basis->dead < basis->now.slots.count && basis->now.chains.at[basis->dead].out < end; basis->dead++) {
		const Key key = basis->now.slots.at[basis->dead].key;
		const struct slot_chain *chain = &basis->now.chains.at[basis->dead];
		if (!key || !record_bar(level, key_step(key), chain->out))
			continue;
		level->origins[key_step(key)].node = chain->node;
		if (key < 0)
			keep_last_cycle(level, (uint32_t)basis->dead, key_step(key));
	}
}

void level_advance(struct level *level, Step start, Step end, const Indices *births, Indices *found)
{
	const bool binary = level->problem->field == 2;
	basis_prepare(&level->basis, start, end);
	store_births(level, births);
	if (found && binary)
		insert_columns(level, end, found, true, true);
	else if (found)
		insert_columns(level, end, found, true, false);
	else if (binary)
		insert_columns(level, end, NULL, false, true);
	else
		insert_columns(level, end, NULL, false, false);
	delete_rows(level, end);
}

void level_free(struct level *level)
{
	basis_free(&level->basis);
	sum_free(&level->chain);
	book_free(&level->book);
	free(ranking_finish(&level->ranking, free).at);
	free(level->last_cycles.at);
}
