#include "filters/zzcheck/complex.h"

#include "common/text/name_table.h"
#include "common/topology/chain_sum.h"

static size_t contents_size(const struct live_cell *cell)
{
	return cell->face_count * sizeof(struct term) + cell->label_length;
}

static bool fits_inside(const struct live_cell *cell)
{
	return contents_size(cell) <= sizeof cell->inside;
}

static const struct term *faces_of(const struct live_cell *cell)
{
	return fits_inside(cell) ? cell->inside : cell->outside;
}

static void fill_contents(struct live_cell *cell, const Chain *boundary, struct span label)
{
	cell->face_count = narrow_index(boundary->count, "faces");
	cell->label_length = narrow_index(label.length, "bytes of a label");
	struct term *faces = fits_inside(cell) ? cell->inside : (cell->outside = allocate(contents_size(cell), 1));
	for (size_t i = 0; i < boundary->count; i++)
		faces[i] = boundary->at[i];
	memcpy(faces + boundary->count, label.at, label.length);
}

static void free_contents(struct live_cell *cell)
{
	if (!fits_inside(cell))
		free(cell->outside);
	cell->face_count = cell->label_length = 0;
}

struct span complex_label(const struct live_complex *complex, Cell cell)
{
	const struct live_cell *live = &complex->cells.at[cell];
	return (struct span){(const char *)(faces_of(live) + live->face_count), live->label_length};
}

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

void complex_expect(const struct live_complex *complex, const struct span *labels, size_t count)
{
	const struct hash_table *table = &complex->by_label;
	uint32_t hashes[DIM_LIMIT + 2];
	for (size_t i = 0; i < count; i++) {
		hashes[i] = span_hash(labels[i]);
		PREFETCH(&table->slots[hash_table_first(table, hashes[i])]);
	}
	for (size_t i = 0; i < count; i++) {
		size_t slot = hash_table_first(table, hashes[i]);
		if (hash_table_found(table, hashes[i], &slot)) {
			const char *cell = (const char *)&complex->cells.at[table->slots[slot].index];
			PREFETCH(cell);
			PREFETCH(cell + sizeof(struct live_cell) / 2);
		}
	}
}

void complex_add_boundary(const struct live_complex *complex, Cell cell, Coef coef, Chain *chain)
{
	const struct term *faces = faces_of(&complex->cells.at[cell]);
	for (size_t i = 0; i < complex->cells.at[cell].face_count; i++)
		PUSH(*chain, (struct term){faces[i].index, field_multiply(complex->field, coef, faces[i].coef)});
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
	*cell = (struct live_cell){.in = step, .dim = dim};
	for (size_t i = 0; i < boundary->count; i++)
		complex_add_boundary(complex, boundary->at[i].index, boundary->at[i].coef, &complex->scratch);
	chain_normalize(&complex->scratch, complex->field);
	if (complex->scratch.count)
		fail_at(place, "the boundary of the boundary of cell %llu is not zero over Z/%u",
			(unsigned long long)step, complex->field);
	for (size_t i = 0; i < boundary->count; i++) {
		struct live_cell *face = &complex->cells.at[boundary->at[i].index];
		if (face->dim + 1 != dim)
			fail_at(place, "the face %s has dimension %d, and its cell has dimension %d",
				SHOWN(complex_label(complex, boundary->at[i].index)), face->dim, dim);
		face->cofaces++;
	}
	fill_contents(cell, boundary, label);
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
	const struct term *faces = faces_of(&complex->cells.at[cell]);
	for (size_t i = 0; i < complex->cells.at[cell].face_count; i++)
		complex->cells.at[faces[i].index].cofaces--;
	hash_table_remove(&complex->by_label, find_slot(complex, complex_label(complex, cell)));
	free_contents(&complex->cells.at[cell]);
	PUSH(complex->unused, cell);
}

void complex_free(struct live_complex *complex)
{
	for (size_t i = 0; i < complex->cells.count; i++)
		free_contents(&complex->cells.at[i]);
	free(complex->scratch.at);
	free(complex->cells.at);
	free(complex->unused.at);
	free(complex->by_label.slots);
}
