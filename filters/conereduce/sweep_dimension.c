#include "filters/conereduce/sweep_dimension.h"

#include "filters/conereduce/insertion.h"

/* A new cycle's pivot is free from the start of time to its birth, so it can be stored early.
 * Returns false if that goes over the budget. */
static bool store_new_cycles(struct sweep_dimension *dimension, const Indices *births)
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
		if (!is_within_budget(dimension, NULL))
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
		horizon_reset(&dimension->horizon, &dimension->basis.now);
		dimension->shortcuts.from_slot.count = 0;
	}
	return store_new_cycles(dimension, births) && insert_block(dimension, end, found) &&
	       delete_cells(dimension, end);
}

void dimension_free(struct sweep_dimension *dimension)
{
	free(dimension->horizon.bounds.at);
	free(dimension->horizon.births.at);
	shortcuts_free(&dimension->shortcuts);
	sum_free(&dimension->chain);
	log_free(&dimension->log);
	RankedBars candidates = ranking_finish(&dimension->rivals, BY_BIRTH, free);
	ranked_free(&candidates);
	free(dimension->last_cycles.at);
}
