/* The sweep's echelon basis of the cycles of one dimension, over live cells only.
 *
 * Time is cut into epochs. The cells that are alive in an epoch get slots in order of OUT, so a
 * vector's pivot is its least slot, and the slots are few enough to stay in the cache. A new epoch
 * copies the live vectors, which also drops the garbage. */
#ifndef CONEREDUCE_CYCLE_BASIS_H
#define CONEREDUCE_CYCLE_BASIS_H

#include "common/base/sort.h"
#include "common/topology/addition_log.h"
#include "filters/conereduce/arrivals.h"

/* The vector with this slot as its pivot, which is not stored. The key is 0 if there is none. */
struct slot {
	Key key;
	uint32_t at, size; /* a list of working_column.h; or, with DENSE in the size, groups from the pivot's on */
	Coef scale;	   /* its cancelling scale */
};

/* The rest of a slot, which the innermost loop rarely needs. */
struct slot_chain {
	Cell cell;
	Step out;
	Node node;
	uint32_t at, size; /* the chain as a list, which is kept only while the key is still to come */
};

struct store {
	ARRAY(struct slot) slots;
	ARRAY(struct slot_chain) chains;
	Indices lists;
	Words groups;
	Indices unused; /* for each size, a list of dense vectors that were replaced */
	Indices terms;	/* of the chains */
};

struct cycle_basis {
	const struct cone *cone;
	Field field;
	const struct arrival *rows; /* the cells of the dimension */
	size_t row_count, rows_seen;
	uint32_t *slot_of; /* for each cell; shared by all dimensions */
	struct store now, spare;
	size_t dead;	  /* the slots before this one have been deleted */
	uint32_t lasting; /* the slots from this one on outlive the cone's last step */
	Step epoch_end;	  /* cells inserted before this step have slots */
	size_t live_size; /* of the store when the epoch began */
	struct working_column working;
	size_t working_size;
	ARRAY(struct new_cell {
		Step out;
		Cell cell;
	}) new_cells;
	Indices renumbered, list;
};

/* In words of 32 bits. */
static inline size_t store_size(const struct store *store)
{
	return store->lists.count + 2 * store->groups.count + store->terms.count;
}

/* Makes sure that every cell inserted before step `end` has a slot. Steps before `start` are done.
 * Returns whether the slots were renumbered. */
bool basis_prepare(struct cycle_basis *basis, Step start, Step end);

/* Makes the vector of a slot from the words of `now.lists` from `at` on, which it may remove. */
void basis_settle(struct cycle_basis *basis, uint32_t slot, size_t at);

/* Makes the vector of a slot a copy of the working column. */
void basis_copy_working(struct cycle_basis *basis, uint32_t slot);

/* Lets the room of a dense vector that has been replaced be used again. */
void basis_release(struct cycle_basis *basis, struct slot old);

/* A slot's vector without its pivot, as a list of working_column.h that is valid until the next call. */
const Indices *basis_list(struct cycle_basis *basis, const struct store *store, uint32_t slot);

void basis_free(struct cycle_basis *basis);

#endif
