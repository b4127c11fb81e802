#include "formats/exchange/imported_chains.h"

#include "common/topology/pairing.h"
#include "formats/exchange/matrix_market.h"

/* Appends the next column's entries to the terms. Returns the place of its diagonal entry. */
static struct place take_column(const struct matrix *matrix, const struct market_matrix *market, uint32_t number,
				Chain *terms)
{
	const unsigned dim = column_dim(matrix->cone, matrix_column(matrix, number));
	struct place place = {market->file, 0};
	uint32_t row = NONE;
	while (terms->count < market->entries.count && market->entries.at[terms->count].column == number) {
		const struct market_entry *entry = &market->entries.at[terms->count];
		row = entry->row;
		place.line = entry->line;
		if (row > number)
			fail_at(place, "V is not upper triangular: column %u has row %u", number + 1, row + 1);
		if (column_dim(matrix->cone, matrix_column(matrix, row)) != dim)
			fail_at(place, "V mixes dimensions: column %u has row %u", number + 1, row + 1);
		PUSH(*terms, (struct term){matrix_column(matrix, row), entry->residue});
	}
	if (row != number)
		fail_at(place, "V is not invertible: its diagonal is zero in column %u", number + 1);
	return place;
}

/* Computes R = DV a column at a time, and checks that no two columns have the same last row. */
void imported_read_chains(struct imported_pairs *imported, const char *path)
{
	const Field field = imported->field;
	const struct matrix *matrix = imported->matrix;
	const struct market_matrix market = market_read(path, matrix->size, field);
	imported->starts = NEW(size_t, (size_t)matrix->size + 1);
	uint32_t *owners = NEW(uint32_t, matrix->size);
	struct sum sum = sum_new(field, matrix->size);
	Chain boundary = {0};
	for (uint32_t number = 0; number < matrix->size; number++) {
		const struct place place = take_column(matrix, &market, number, &imported->terms);
		imported->starts[number + 1] = imported->terms.count;
		for (size_t i = imported->starts[number]; i < imported->terms.count; i++)
			cone_add_column_boundary(matrix->cone, &sum, imported->terms.at[i].index,
						 imported->terms.at[i].coef);
		sum_drain(&sum, &boundary);
		if (!boundary.count)
			continue;
		const uint32_t low =
			matrix_number(matrix, chain_last_column(matrix->cone, boundary.at, boundary.count));
		if (owners[low])
			fail_at(place, "R = DV is not reduced over Z/%u: columns %u and %u both end in row %u", field,
				owners[low], number + 1, low + 1);
		owners[low] = number + 1;
		pairing_add(imported->deaths, column_step(matrix->cone, matrix_column(matrix, low)),
			    column_step(matrix->cone, matrix_column(matrix, number)));
		report_progress("columns", number, matrix->size);
	}
	sum_free(&sum);
	free(boundary.at);
	free(owners);
	free(market.entries.at);
}
