#include "filters/conereduce/insertion.h"

#include "common/base/invariant.h"

enum {
	PIVOTS_A_LOOK = 3,     /* a look at the horizon costs about as much as this many pivots */
	CELLS_A_CHECK = 8,     /* of the budget */
	LONG_WALK = 64,	       /* pivots, after which shortcuts are worth their upkeep */
	VERY_LONG_WALK = 1024, /* the same for chains that are not hurried */
};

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

/* For an insertion that has just got its key. A look at once is the faster, but it can change the race's winner. */
static ALWAYS_INLINE size_t first_patience(const struct sweep_dimension *dimension)
{
	const struct problem *problem = dimension->problem;
	if (dimension->dim > 1)
		return chains_are_free(problem) ? 0 : PIVOTS_A_LOOK;
	return problem->chains && !problem->hurried ? VERY_LONG_WALK : LONG_WALK;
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
	basis_copy_working(basis, pivot.index);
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
	horizon_raise(&dimension->horizon, pivot.index, slot->key);
	insertion->stop = NONE;
	if (dimension->dim > 1)
		insertion->patience = first_patience(dimension);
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
	const Step other = key_step(insertion->key);
	const struct bar bar = steps_bar(problem->cone, MIN(insertion->step, other), MAX(insertion->step, other));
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

/* For the next cell. One of the opening is cut work even if it waits until after that. */
static ALWAYS_INLINE bool is_all_cut_work(const struct sweep_dimension *dimension)
{
	const struct chapter *chapter = dimension->problem->choice.chapter;
	return dimension->problem->stands_in ||
	       dimension->columns[dimension->next].cell < chapter->carried + chapter->plugs.count;
}

/* Pivots rise, and so the cut work of an insertion is all that it does from some slot on. */
static ALWAYS_INLINE void reduce_to_zero(struct sweep_dimension *dimension, const struct working_column *working,
					 struct insertion *insertion, bool cycles, bool binary)
{
	const uint32_t cut_from = is_all_cut_work(dimension) ? 0 : dimension->basis.lasting;
	Work before_cut = dimension->work;
	size_t logged_before_cut = dimension->log.parts.count;
	/* Invariant: the working column is a cycle, so its pivot has a vector, unless that would be the cycle of a face
	 * which has waited; and the insertion has the least key among its own and those of the pivots passed. */
	for (struct term pivot = {0}; (pivot = working_pop(working, pivot.index, binary)).index != NONE;) {
		if (!dimension->basis.now.slots.at[pivot.index].key)
			take_free_pivot(dimension, insertion, pivot, cycles);
		else if (!skip_ahead(dimension, insertion, pivot, cycles))
			cancel_pivot(dimension, working, insertion, pivot, cycles, binary);
		if (insertion->key == insertion->least_key)
			working_clear(working);
		before_cut = pivot.index < cut_from ? dimension->work : before_cut;
		logged_before_cut = pivot.index < cut_from ? dimension->log.parts.count : logged_before_cut;
	}
	dimension->cut_work += dimension->work - before_cut;
	dimension->cut_log += dimension->log.parts.count - logged_before_cut;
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
	Step wanted = 0;
	if (!has_waited(insertion))
		wanted = key_is_to_come(insertion) ? begin_cycle(dimension, insertion, found)
						   : end_bar_open(dimension, insertion);
	if (dimension->problem->chains && (!wanted || is_awaited(insertion)))
		log_discard(&dimension->log);
	if (wanted) /* the chain of an apparent pair is its coface alone */
		dimension->origins[wanted].node = log_close(
			&dimension->log,
			is_awaited(insertion) ? base_column(dimension->columns[dimension->next].cell) : insertion->own);
	if (found)
		sum_empty(&dimension->chain);
}

static ALWAYS_INLINE void insert_cell(struct sweep_dimension *dimension, const struct working_column *working,
				      Indices *found, bool cycles, bool binary)
{
	const struct cone *cone = dimension->problem->cone;
	const struct arrival arrival = dimension->columns[dimension->next];
	struct insertion insertion = {arrival.step,
				      (Key)cone->cells.at[arrival.cell].out,
				      arrival.least_key,
				      base_column(arrival.cell),
				      first_patience(dimension),
				      NONE};
	if (insertion.key == insertion.least_key)
		return;
	FOR_FACES (entry, cone, arrival.cell) {
		const Coef coef = cone_face_coef(cone, entry, binary ? 2 : working->field);
		const uint32_t slot = dimension->basis.slot_of[cone_face(cone, entry)];
		if (coef && slot != NONE)
			working_add(working, slot, coef, binary);
	}
	if (cycles && !arrival.hidden)
		sum_add(&dimension->chain, (uint32_t)dimension->next, 1);
	reduce_to_zero(dimension, working, &insertion, cycles, binary);
	finish_insertion(dimension, &insertion, found);
}

static ALWAYS_INLINE bool insert_cells(struct sweep_dimension *dimension, Step end, Indices *found, bool cycles,
				       bool binary)
{
	const struct working_column working = dimension->basis.working;
	/* Invariant: the vectors at live slots are an echelon basis of the cycles one dimension down. */
	for (; dimension->next < dimension->column_count && dimension->columns[dimension->next].step < end;
	     dimension->next++) {
		insert_cell(dimension, &working, found, cycles, binary);
		if (dimension->next % CELLS_A_CHECK == 0 && !is_within_budget(dimension, found))
			return false;
	}
	return true;
}

/* Each of the four cases is compiled apart. */
bool insert_block(struct sweep_dimension *dimension, Step end, Indices *found)
{
	if (dimension->problem->field == 2)
		return found ? insert_cells(dimension, end, found, true, true)
			     : insert_cells(dimension, end, NULL, false, true);
	return found ? insert_cells(dimension, end, found, true, false)
		     : insert_cells(dimension, end, NULL, false, false);
}
