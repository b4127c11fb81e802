#include "filters/conereduce/sweep_dimension.h"

#include "common/base/invariant.h"

enum {
	PIVOTS_A_LOOK = 3,	/* a look at the horizon costs about as much as this many pivots */
	SHORT_WALK = 8,		/* pivots; most walks end by themselves within it */
	CELLS_A_CHECK = 8,	/* of the budget */
	LONG_WALK = 64,		/* pivots, after which shortcuts are worth their upkeep */
	VERY_LONG_WALK = 1024,	/* the same for chains that are not hurried */
	CACHED_SLOTS = 1 << 16, /* with more, a sweep is no stand-in for the lazy reduction, in time or in memory */
};

static Step key_step(Key key)
{
	return (Step)(key < 0 ? -key : key);
}

/* Notes a pair, and says whether its chain may be asked for. */
static bool record_bar(struct sweep_dimension *dimension, Step birth, Step death)
{
	const struct problem *problem = dimension->problem;
	problem->deaths[birth] = death;
	if (!problem->chains || birth > problem->cone->clock.steps)
		return false;
	const struct bar bar = pair_bar(problem->cone, steps_pair(problem->cone, birth, death));
	return choice_may_need_beside(&problem->choice, &dimension->rivals, &bar);
}

/* A new cycle's pivot is free from the start of time to its birth, so it can be stored early. */
static void store_new_cycles(struct sweep_dimension *dimension, const Indices *births)
{
	struct cycle_basis *basis = &dimension->basis;
	Indices *lists = &basis->now.lists;
	const size_t stride = basis->field == 2 ? 1 : 2;
	for (size_t i = 0; i < births->count; i += 2 + (size_t)births->at[i + 1]) {
		const uint32_t *list = &births->at[i + 2];
		const size_t size = births->at[i + 1], at = lists->count;
		struct term pivot = {NONE, 0};
		RESERVE(*lists, size + 2);
		/* Invariant: `pivot` is the least of the terms so far, and the others are in the list. */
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
		APPEND(dimension->horizon.births, (struct new_cycle){births->at[i], pivot.index});
	}
}

/* Appends the carried chain as a list of working_column.h, over `names` in place of its indices if they are given. */
static uint32_t copy_chain(const struct sum *chain, const struct arrival *names, Indices *list)
{
	const size_t start = list->count, stride = chain->field == 2 ? 1 : 2;
	RESERVE(*list, stride * chain->listed.count + 2);
	uint32_t *end = list->at + start;
	for (const uint32_t *listed = chain->listed.at, *last = listed + chain->listed.count; listed != last;
	     listed++) {
		const uint32_t index = *listed, coef = sum_coef(chain, index);
		end[0] = index;
		end[1] = coef;
		end += stride == 1 ? coef : coef ? 2 : 0;
	}
	for (uint32_t *term = list->at + start; names && term != end; term += stride)
		*term = names[*term].cell;
	list->count = (size_t)(end - list->at);
	return narrow_index(list->count, "terms of live chains") - (uint32_t)start;
}

/* The state of "Insert t". Throughout, the working column and the carried chain satisfy the basis's
 * invariant for this key: either the column bounds the chain, whose first cell to go has that OUT; or
 * it is a cycle born at minus that step, plus the chain's boundary. */
struct insertion {
	Step step;
	Key key, least_key; /* the second is the arrival's */
	Column own;	    /* the inserted cell, until it is in a closed node */
	size_t patience;    /* the pivots that it is still to pass before it tries to save some */
	uint32_t stop;	    /* the slot from which on it would change nothing, if that is known */
};

/* Whether the insertion may still make a new cycle, for which its chain is needed. */
static ALWAYS_INLINE bool key_is_to_come(const struct insertion *insertion)
{
	return insertion->key > (Key)insertion->step;
}

/* Whether it is the face of an apparent pair, whose cycle is not needed; or else the coface, which ends that cycle. */
static ALWAYS_INLINE bool has_waited(const struct insertion *insertion)
{
	return insertion->least_key > 0;
}

static ALWAYS_INLINE bool is_awaited(const struct insertion *insertion)
{
	return insertion->least_key < 0;
}

/* Whether a bar that is alive keeps the horizon beyond this slot. It does so for nearly all insertions, which then save
 * the look. */
static ALWAYS_INLINE bool is_far_from_horizon(const struct sweep_dimension *dimension,
					      const struct insertion *insertion, size_t slot)
{
	return dimension->reordered && horizon_is_held(&dimension->horizon, &dimension->basis.now, slot,
						       MIN(insertion->key, (Key)insertion->step));
}

/* For an insertion that has just got its key. */
static ALWAYS_INLINE size_t first_patience(const struct sweep_dimension *dimension, const struct insertion *insertion)
{
	const struct problem *problem = dimension->problem;
	if (dimension->dim <= 1)
		return problem->chains && !problem->hurried ? VERY_LONG_WALK : LONG_WALK;
	if (!dimension->reordered)
		return PIVOTS_A_LOOK;
	if (is_awaited(insertion))
		return SIZE_MAX;
	return is_far_from_horizon(dimension, insertion, dimension->basis.dead) ? SHORT_WALK : 0;
}

/* The basis keeps the vector with the larger key, so a copy of the working column takes the pivot's
 * slot. The column goes on with the old vector's key: up to a factor, the difference of the two is
 * the same whichever is kept. */
static void take_over_pivot(struct sweep_dimension *dimension, struct insertion *insertion, struct term pivot,
			    bool keep_chain)
{
	struct cycle_basis *basis = &dimension->basis;
	struct store *store = &basis->now;
	struct slot *slot = &store->slots.at[pivot.index];
	(slot->key || insertion->patience < SIZE_MAX - SHORT_WALK ? basis_copy_working : basis_move_working)(basis, pivot.index);
	dimension->work += slot->size & ~DENSE;
	slot->scale = cancelling_scale(basis->field, pivot.coef);
	if (keep_chain) {
		store->chains.at[pivot.index].at = (uint32_t)store->terms.count;
		store->chains.at[pivot.index].size = copy_chain(&dimension->chain, NULL, &store->terms);
	}
	if (dimension->problem->chains) {
		const Node node = store->chains.at[pivot.index].node = log_close(&dimension->log, insertion->own);
		log_add(&dimension->log, node, 1, basis->field == 2);
		insertion->own = NONE;
	}
	SWAP(Key, slot->key, insertion->key);
	insertion->stop = NONE;
	if (dimension->dim > 1)
		insertion->patience = first_patience(dimension, insertion);
}

/* Adds a multiple of a vector's chain to the log, if there is one, and if asked to the carried chain. */
static ALWAYS_INLINE void add_chain(struct sweep_dimension *dimension, struct slot_chain chain, Coef factor,
				    bool carries, bool binary)
{
	if (dimension->problem->chains && chain.node != NONE)
		log_add(&dimension->log, chain.node, factor, binary);
	if (!carries)
		return;
	const uint32_t *list = dimension->basis.now.terms.at + chain.at;
	if (binary)
		sum_toggle_all(&dimension->chain, list, chain.size);
	for (uint32_t i = 0; !binary && i < chain.size; i += 2)
		sum_add(&dimension->chain, list[i], field_multiply(dimension->chain.field, factor, list[i + 1]));
	dimension->work += chain.size >> !binary;
}

/* Whether nothing needs the insertion's chain, if it keeps its key. `cycles` says that a dimension is above. */
static bool may_stop(const struct sweep_dimension *dimension, const struct insertion *insertion, bool cycles)
{
	const struct problem *problem = dimension->problem;
	if (insertion->least_key)
		return has_waited(insertion);
	if (cycles && key_is_to_come(insertion))
		return false;
	if (!problem->chains)
		return true;
	if (!problem->hurried)
		return false;
	if (key_is_to_come(insertion) && dimension->dim != problem->cone->top)
		return true; /* a cycle of a dimension that is not wanted */
	const struct bar bar =
		pair_bar(problem->cone, steps_pair(problem->cone, insertion->step, key_step(insertion->key)));
	return !choice_may_need(&problem->choice, &bar);
}

/* Replaces the pivot, which has been popped, by the end of a shortcut. Returns false if there is none. */
static bool take_shortcut(struct sweep_dimension *dimension, struct insertion *insertion, struct term pivot)
{
	const struct cycle_basis *basis = &dimension->basis;
	const bool binary = basis->field == 2;
	struct addition_log *log = dimension->problem->chains ? &dimension->log : NULL;
	const Node so_far = log ? log_close(log, insertion->own) : NONE;
	const struct shortcut way =
		shortcuts_find(&dimension->shortcuts, basis, pivot.index, insertion->key, log, &dimension->work);
	if (log) {
		log_add(log, so_far, 1, binary);
		insertion->own = NONE;
	}
	if (!way.key)
		return false;
	if (log && way.node != NONE)
		log_add(log, way.node, pivot.coef, binary);
	if (way.to.index != NONE)
		working_add(&basis->working, way.to.index, (uint64_t)pivot.coef * way.to.coef, binary);
	return true;
}

/* On a long walk: among vertices takes a shortcut, and otherwise empties the working column once it is past the
 * horizon. Returns whether either has dealt with the pivot. */
static ALWAYS_INLINE bool skip_ahead(struct sweep_dimension *dimension, struct insertion *insertion, struct term pivot,
				     bool cycles)
{
	if (insertion->patience) {
		insertion->patience--;
	} else if (dimension->dim == 1) {
		return !(cycles && key_is_to_come(insertion)) && take_shortcut(dimension, insertion, pivot);
	} else if (is_far_from_horizon(dimension, insertion, pivot.index)) {
		insertion->patience = SHORT_WALK;
	} else {
		insertion->patience = SIZE_MAX;
		if (may_stop(dimension, insertion, cycles))
			insertion->stop = horizon_find(&dimension->horizon, &dimension->basis.now, insertion->key,
						       insertion->step);
	}
	if (pivot.index < insertion->stop)
		return false;
	working_clear(&dimension->basis.working);
	return true;
}

/* Over Z/2, most pivots need only the addition of a list. Cancels such pivots and lists them, while they are before the
 * slot `end` and the list has room. The column has a single top. Returns the next pivot, which has been popped. */
static NEVER_INLINE uint32_t pass_plain_pivots(struct sweep_dimension *dimension, Key key, uint32_t end,
					       uint32_t *passed, size_t *room)
{
	const struct working_column working = dimension->basis.working;
	const struct slot *slots = dimension->basis.now.slots.at;
	const uint32_t *lists = dimension->basis.now.lists.at, *const full = passed + *room;
	uint64_t top = *working.tops;
	uint32_t pivot = 0;
	for (; (pivot = pop_below_top(&working, 0, &top)) < end && passed != full; *passed++ = pivot) {
		const struct slot vector = slots[pivot];
		if (vector.key < key || !vector.key || vector.size & DENSE)
			break;
		dimension->work += PIVOT_WORK + vector.size;
		for (const uint32_t *term = lists + vector.at, *last = term + vector.size; term != last; term++) {
			top |= bit(*term >> 12);
			toggle_below_tops(&working, *term);
		}
	}
	*working.tops = top;
	*room = (size_t)(full - passed);
	return pivot;
}

/* Passes plain pivots, with their chains unless those would be of no use, and pops the next. */
static ALWAYS_INLINE uint32_t next_hard_pivot(struct sweep_dimension *dimension, struct insertion *insertion,
					      uint32_t end, bool cycles)
{
	uint32_t passed[LONG_WALK];
	const size_t most = MIN(insertion->patience, (size_t)LONG_WALK);
	size_t room = most;
	const uint32_t pivot = pass_plain_pivots(dimension, insertion->key, end, passed, &room);
	const bool carries = cycles && key_is_to_come(insertion);
	insertion->patience -= most - room;
	if ((carries || dimension->problem->chains) && !(has_waited(insertion) && pivot >= insertion->stop))
		for (size_t i = 0; i < most - room; i++)
			add_chain(dimension, dimension->basis.now.chains.at[passed[i]], 1, carries, true);
	return pivot;
}

/* Cancels the pivot, which has been popped, by the vector at its slot. */
static ALWAYS_INLINE void cancel_pivot(struct sweep_dimension *dimension, const struct working_column *working,
				       struct insertion *insertion, struct term pivot, bool cycles, bool binary)
{
	struct cycle_basis *basis = &dimension->basis;
	const bool logging = dimension->problem->chains;
	const struct slot vector = basis->now.slots.at[pivot.index];
	const struct slot_chain chain = cycles || logging ? basis->now.chains.at[pivot.index] : (struct slot_chain){0};
	const Coef factor = binary ? 1 : field_multiply(working->field, pivot.coef, vector.scale);
	const bool taken_over = vector.key < insertion->key;
	const uint32_t size = vector.size & ~DENSE;
	INVARIANT(vector.key && pivot.index >= basis->dead);
	if (taken_over)
		take_over_pivot(dimension, insertion, pivot, cycles && key_is_to_come(insertion));
	if (binary && vector.size & DENSE) {
		dimension->add_dense(&basis->working, pivot.index / GROUP_BITS, basis->now.groups.at + vector.at, size);
		if (taken_over)
			basis_release(basis, vector);
	} else {
		working_add_list(working, basis->now.lists.at + vector.at, vector.size, factor, binary);
	}
	add_chain(dimension, chain, factor, cycles && key_is_to_come(insertion), binary);
	dimension->work += PIVOT_WORK + (size >> !binary);
}

/* An awaited cell ends at the pivot that its face's cycle would have had, and takes it over. */
static void take_free_pivot(struct sweep_dimension *dimension, struct insertion *insertion, struct term pivot,
			    bool cycles)
{
	INVARIANT(is_awaited(insertion));
	horizon_add(&dimension->horizon, pivot.index, insertion->key);
	take_over_pivot(dimension, insertion, pivot, cycles && key_is_to_come(insertion));
	insertion->key = insertion->least_key;
	dimension->work += PIVOT_WORK;
}

/* Pivots rise, and so the cut work of an insertion is all that it does from some slot on. */
static ALWAYS_INLINE void reduce_to_zero(struct sweep_dimension *dimension, const struct working_column *working,
					 struct insertion *insertion, bool cycles, bool binary)
{
	const struct problem *problem = dimension->problem;
	const bool all_is_cut = problem->stands_in || insertion->step <= problem->choice.chapter->opening;
	uint32_t cut_from = all_is_cut ? NONE : dimension->basis.lasting; /* NONE once it is reached */
	Work before_cut = dimension->work;
	size_t logged_before_cut = dimension->log.parts.count;
	/* Invariant: the working column is a cycle, so its pivot has a vector, unless it is that of a face which has
	 * waited; and the insertion has the least key among its own and those of the pivots passed. */
	for (struct term pivot = {0, 1}; insertion->key != insertion->least_key;) {
		if (binary && working->top_count == 1 && insertion->patience)
			pivot.index = next_hard_pivot(dimension, insertion, MIN(cut_from, insertion->stop), cycles);
		else
			pivot = working_pop(working, pivot.index, binary);
		if (pivot.index == NONE)
			break;
		if (pivot.index >= cut_from) {
			cut_from = NONE;
			before_cut = dimension->work;
			logged_before_cut = dimension->log.parts.count;
		}
		if (!dimension->basis.now.slots.at[pivot.index].key)
			take_free_pivot(dimension, insertion, pivot, cycles);
		else if (!skip_ahead(dimension, insertion, pivot, cycles))
			cancel_pivot(dimension, working, insertion, pivot, cycles, binary);
	}
	if (insertion->key == insertion->least_key)
		working_clear(working);
	if (cut_from == NONE) {
		dimension->cut_work += dimension->work - before_cut;
		dimension->cut_log += dimension->log.parts.count - logged_before_cut;
	}
}

/* The basis counts as the cut's too: one that is large beside the chapter is better kept for a longer one. */
static ALWAYS_INLINE bool is_within_budget(struct sweep_dimension *dimension, const Indices *found)
{
	const struct store *store = &dimension->basis.now;
	const size_t logged = MIN(dimension->cut_log, dimension->log.parts.count); /* the whole run has a log too */
	const size_t words = store_size(store) + (found ? found->count : 0) + logged / 2;
	if (dimension->problem->stands_in && store->slots.count > CACHED_SLOTS)
		return false;
	dimension->held = MAX(dimension->held, (Work)WORD_WORK * (words - MIN(words, (size_t)FREE_WORDS)));
	return dimension->cut_work <= dimension->allowance && dimension->held <= dimension->problem->budget;
}

/* The last key has passed, so the bar born at its step dies here: co if it is negative, or else oo.
 * Returns the bar's name if its chain may be asked for, and otherwise 0. */
static Step end_bar_open(struct sweep_dimension *dimension, const struct insertion *insertion)
{
	const Step birth = key_step(insertion->key);
	return record_bar(dimension, birth, insertion->step) ? birth : 0;
}

/* The last key is still to come, so the carried chain is a new cycle, for the dimension above.
 * With no cell above it, it lives just until that key's step. Returns as end_bar_open. */
static Step begin_cycle(struct sweep_dimension *dimension, const struct insertion *insertion, Indices *found)
{
	if (found) {
		const size_t head = found->count;
		PUSH(*found, insertion->step);
		PUSH(*found, 0);
		const uint32_t size = copy_chain(&dimension->chain, dimension->columns, found);
		found->at[head + 1] = size;
	}
	return dimension->dim == dimension->problem->cone->top &&
			       record_bar(dimension, insertion->step, (Step)insertion->key)
		       ? insertion->step
		       : 0;
}

static void finish_insertion(struct sweep_dimension *dimension, const struct insertion *insertion, Indices *found)
{
	const Step wanted = has_waited(insertion)	? 0
			    : key_is_to_come(insertion) ? begin_cycle(dimension, insertion, found)
							: end_bar_open(dimension, insertion);
	if (wanted && !is_awaited(insertion))
		dimension->origins[wanted].node = log_close(&dimension->log, insertion->own);
	else if (dimension->problem->chains)
		log_discard(&dimension->log);
	if (wanted && is_awaited(insertion))
		dimension->origins[wanted].node =
			log_close(&dimension->log, base_column(dimension->columns[dimension->next].cell));
	if (found)
		sum_empty(&dimension->chain);
}

/* Asks for what the coming columns will read, one link of the way for every few columns. */
static ALWAYS_INLINE void look_ahead(const struct sweep_dimension *dimension)
{
	const struct cone *cone = dimension->problem->cone;
	const struct arrival *coming = dimension->columns + dimension->next;
	if (dimension->next + 12 >= dimension->column_count)
		return;
	PREFETCH(&cone->cells.at[coming[12].cell]);
	PREFETCH(cone->faces.at + cone->cells.at[coming[8].cell].faces);
	FOR_FACES (entry, cone, coming[4].cell)
		PREFETCH(&dimension->basis.slot_of[cone_face(cone, entry)]);
}

static ALWAYS_INLINE bool insert_cells(struct sweep_dimension *dimension, Step end, Indices *found, bool cycles,
				       bool binary)
{
	const struct cone *cone = dimension->problem->cone;
	const struct working_column working = dimension->basis.working;
	/* Invariant: the vectors at live slots are an echelon basis of the cycles one dimension down. */
	for (; dimension->next < dimension->column_count && dimension->columns[dimension->next].step < end;
	     dimension->next++) {
		const struct arrival arrival = dimension->columns[dimension->next];
		const Cell cell = arrival.cell;
		struct insertion insertion = {
			arrival.step, (Key)cone->cells.at[cell].out, arrival.least_key, base_column(cell), 0, NONE};
		look_ahead(dimension);
		if (insertion.key == insertion.least_key)
			continue;
		insertion.patience = first_patience(dimension, &insertion);
		FOR_FACES (entry, cone, cell) {
			const Coef coef = cone_face_coef(cone, entry, binary ? 2 : working.field);
			const uint32_t slot = dimension->basis.slot_of[cone_face(cone, entry)];
			if (coef && slot != NONE)
				working_add(&working, slot, coef, binary);
		}
		if (cycles && !arrival.hidden)
			sum_add(&dimension->chain, (uint32_t)dimension->next, 1);
		reduce_to_zero(dimension, &working, &insertion, cycles, binary);
		finish_insertion(dimension, &insertion, found);
		if (dimension->next % CELLS_A_CHECK == 0 && !is_within_budget(dimension, found))
			return false;
	}
	return true;
}

static void keep_last_cycle(struct sweep_dimension *dimension, uint32_t slot, Step birth)
{
	struct cycle_basis *basis = &dimension->basis;
	const struct slot_chain *chains = basis->now.chains.at;
	const Indices *list = basis_list(basis, &basis->now, slot);
	const size_t stride = basis->field == 2 ? 1 : 2;
	if (slot >= basis->lasting)
		dimension->cut_work += (Work)2 * WORD_WORK * (list->count / stride);
	dimension->origins[birth].cycle = narrow_index(dimension->last_cycles.count, "terms of cycles");
	PUSH(dimension->last_cycles, (struct term){(uint32_t)(1 + list->count / stride), 0});
	PUSH(dimension->last_cycles,
	     (struct term){chains[slot].cell, cancelling_scale(basis->field, basis->now.slots.at[slot].scale)});
	for (size_t i = 0; i < list->count; i += stride)
		PUSH(dimension->last_cycles,
		     (struct term){chains[list->at[i]].cell, stride == 1 ? 1 : list->at[i + 1]});
}

/* "Delete s": only the vector with the pivot s holds s, and its bar dies: cc if its key is negative, or
 * else oc. Nothing touches a slot after its cell's deletion, so deletions can be taken late. */
static bool delete_cells(struct sweep_dimension *dimension, Step end)
{
	const struct problem *problem = dimension->problem;
	struct cycle_basis *basis = &dimension->basis;
	/* Invariant: no vector at a slot from `dead` on holds a deleted cell. */
	for (; basis->dead < basis->now.slots.count && basis->now.chains.at[basis->dead].out < end; basis->dead++) {
		const Key key = basis->now.slots.at[basis->dead].key;
		const struct slot_chain *chain = &basis->now.chains.at[basis->dead];
		if (!key)
			continue;
		if (basis->dead >= basis->lasting && !is_within_budget(dimension, NULL))
			return false;
		if (problem->last_cycles && !problem->chains && chain->out > problem->cone->clock.steps &&
		    key_step(key) <= problem->cone->clock.steps)
			keep_last_cycle(dimension, (uint32_t)basis->dead, key_step(key));
		if (!record_bar(dimension, key_step(key), chain->out))
			continue;
		dimension->origins[key_step(key)].node = chain->node;
		if (key < 0)
			keep_last_cycle(dimension, (uint32_t)basis->dead, key_step(key));
	}
	return true;
}

/* Each of the four cases is compiled apart. */
static bool insert_block(struct sweep_dimension *dimension, Step end, Indices *found)
{
	if (dimension->problem->field == 2)
		return found ? insert_cells(dimension, end, found, true, true)
			     : insert_cells(dimension, end, NULL, false, true);
	return found ? insert_cells(dimension, end, found, true, false)
		     : insert_cells(dimension, end, NULL, false, false);
}

/* Where cells stay for ever, nearly all of a sweep is cut work, and yet no more than the whole run's. So it may take
 * this many budgets, which is about the time that the rest of the run takes. */
static Work budgets_for_sweep(const struct problem *problem)
{
	return problem->stands_in ? 1 : problem->chains ? 4 : 3;
}

/* One budget is there from the start, and the others come with the steps, so that a hopeless sweep ends early. */
static Work allowance_at(const struct problem *problem, Step step)
{
	const Step steps = MAX(problem->cone->clock.steps, 1U);
	return problem->budget + (budgets_for_sweep(problem) - 1) * (problem->budget / steps) * MIN(step, steps);
}

Work dimension_cost(const struct sweep_dimension *dimension)
{
	return MAX(dimension->cut_work / budgets_for_sweep(dimension->problem), dimension->held);
}

bool dimension_advance(struct sweep_dimension *dimension, Step start, Step end, const Indices *births, Indices *found)
{
	dimension->allowance = allowance_at(dimension->problem, end);
	horizon_advance(&dimension->horizon, &dimension->basis.now, start);
	dimension->horizon.births.count = dimension->horizon.born = 0;
	if (basis_prepare(&dimension->basis, start, end)) {
		horizon_reset(&dimension->horizon, dimension->basis.now.slots.count);
		dimension->shortcuts.from_slot.count = 0;
	}
	store_new_cycles(dimension, births);
	return insert_block(dimension, end, found) && delete_cells(dimension, end);
}

void dimension_free(struct sweep_dimension *dimension)
{
	basis_free(&dimension->basis);
	free(dimension->horizon.bounds.at);
	free(dimension->horizon.births.at);
	shortcuts_free(&dimension->shortcuts);
	sum_free(&dimension->chain);
	log_free(&dimension->log);
	RankedBars candidates = ranking_finish(&dimension->rivals, BY_BIRTH, free);
	ranked_free(&candidates);
	free(dimension->last_cycles.at);
}
