#include "filters/zzcheck/complex.h"

#include "common/text/name_table.h"
#include "common/topology/chain_sum.h"

/* The slot of the label, or an empty one. */
static size_t find_slot(const struct live_complex *complex, struct span label)
{
	const struct hash_table *table = &complex->by_label;
	const uint32_t hash = span_hash(label);
	size_t slot = hash_table_first(table, hash);
	while (hash_table_found(table, hash, &slot) &&
	       !span_equal(complex_label(complex, table->slots[slot].index), label))
		slot = hash_table_next(table, slot);
	return slot;
}

Cell complex_find(const struct live_complex *complex, struct span label)
{
	return complex->by_label.slots[find_slot(complex, label)].index;
}

void complex_add_boundary(const struct live_complex *complex, Cell cell, Coef coef, Chain *chain)
{
	const Chain *boundary = &complex->cells.at[cell].boundary;
	for (size_t i = 0; i < boundary->count; i++)
		PUSH(*chain,
		     (struct term){boundary->at[i].index, field_multiply(complex->field, coef, boundary->at[i].coef)});
}

Cell complex_insert(struct live_complex *complex, LongStep step, struct span label, Dim dim, const Chain *boundary,
		    struct place place)
{
	const Cell other = complex_find(complex, label);
	if (other != NONE)
		fail_at(place, "cells %llu and %llu are alive together with one label, %s",
			(unsigned long long)complex->cells.at[other].in, (unsigned long long)step, SHOWN(label));
	if (!complex->unused.count) {
		PUSH(complex->unused, narrow_index(complex->cells.count, "live cells"));
		APPEND(complex->cells, (struct live_cell){0});
	}
	const Cell index = complex->unused.at[--complex->unused.count];
	struct live_cell *cell = &complex->cells.at[index];
	*cell = (struct live_cell){.label = cell->label, .boundary = cell->boundary, .in = step, .dim = dim};
	cell->label.count = cell->boundary.count = 0;
	for (size_t i = 0; i < boundary->count; i++) /* first as scratch space */
		complex_add_boundary(complex, boundary->at[i].index, boundary->at[i].coef, &cell->boundary);
	chain_normalize(&cell->boundary, complex->field);
	if (cell->boundary.count)
		fail_at(place, "the boundary of the boundary of cell %llu is not zero over Z/%u",
			(unsigned long long)step, complex->field);
	for (size_t i = 0; i < boundary->count; i++) {
		struct live_cell *face = &complex->cells.at[boundary->at[i].index];
		if (face->dim + 1 != dim)
			fail_at(place, "the face %s has dimension %d, and its cell has dimension %d",
				SHOWN(text_span(&face->label)), face->dim, dim);
		face->cofaces++;
		PUSH(cell->boundary, boundary->at[i]);
	}
	put_span(&cell->label, label);
	hash_table_insert(&complex->by_label, span_hash(label), index);
	return index;
}

void complex_check_free(const struct live_complex *complex, Cell cell, struct place place)
{
	if (complex->cells.at[cell].cofaces)
		fail_at(place, "cannot delete %s: it is a face of a cell that is still in the complex",
			SHOWN(complex_label(complex, cell)));
}

void complex_delete(struct live_complex *complex, Cell cell)
{
	const Chain *boundary = &complex->cells.at[cell].boundary;
	for (size_t i = 0; i < boundary->count; i++)
		complex->cells.at[boundary->at[i].index].cofaces--;
	hash_table_remove(&complex->by_label, find_slot(complex, complex_label(complex, cell)));
	PUSH(complex->unused, cell);
}

void complex_free(struct live_complex *complex)
{
	for (size_t i = 0; i < complex->cells.count; i++) {
		free(complex->cells.at[i].label.at);
		free(complex->cells.at[i].boundary.at);
	}
	free(complex->cells.at);
	free(complex->unused.at);
	free(complex->by_label.slots);
}
