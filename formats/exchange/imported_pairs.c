#include "formats/exchange/imported_pairs.h"

#include "common/topology/pairing.h"
#include "formats/streams/pair_records.h"

enum { PAIRS_A_BATCH = 64 };

struct imported_pairs imported_new(const struct matrix *matrix, Field field)
{
	return (struct imported_pairs){.matrix = matrix,
				       .deaths = NEW(Step, matrix->cone->cell_at.count),
				       .paired = NEW(uint64_t, matrix->size / 64 + 1),
				       .field = field};
}

void imported_free(struct imported_pairs *imported)
{
	free(imported->deaths);
	free(imported->paired);
	free(imported->terms.at);
	free(imported->starts);
}

void imported_expect(const struct imported_pairs *imported, uint64_t pairs, struct place place)
{
	if (pairs != imported->matrix->size / 2)
		fail_at(place, "this is not the cone's answer: it has %llu pairs, and the cone's %u columns make %u",
			(unsigned long long)pairs, imported->matrix->size, imported->matrix->size / 2);
}

static Column claim_column(struct imported_pairs *imported, uint64_t number, struct place place)
{
	if (number >= imported->matrix->size)
		fail_at(place, "this is not the cone's answer: it names column %llu, and the last is %u",
			(unsigned long long)number, imported->matrix->size - 1);
	if (imported->paired[number / 64] & bit(number))
		fail_at(place, "this is not the cone's answer: column %u is in two pairs", (uint32_t)number);
	imported->paired[number / 64] |= bit(number);
	return matrix_column(imported->matrix, (uint32_t)number);
}

/* Reduction only lowers a column's last row. */
static bool reaches(const struct matrix *matrix, Column column, uint32_t row)
{
	const struct cone *cone = matrix->cone;
	bool found = is_cone(column) && column_cell(column) >= row;
	FOR_FACES (entry, cone, column_cell(column))
		found |= matrix_number(matrix, 2 * cone_face(cone, entry) + is_cone(column)) >= row;
	return found;
}

void imported_add(struct imported_pairs *imported, uint64_t low, uint64_t column, struct place place)
{
	const struct cone *cone = imported->matrix->cone;
	const Column low_column = claim_column(imported, low, place);
	const struct pair pair = {low_column, claim_column(imported, column, place)};
	pair_checked_bar(cone, pair, place);
	if (!reaches(imported->matrix, pair.column, (uint32_t)low))
		fail_at(place, "this is not the cone's answer: column %u has no row as late as %u", (uint32_t)column,
			(uint32_t)low);
	pairing_add(imported->deaths, column_step(cone, pair.low), column_step(cone, pair.column));
}

void imported_read_binary(struct imported_pairs *imported, struct byte_reader *source, size_t size, PairDecoder *decode)
{
	const struct matrix *matrix = imported->matrix;
	const struct cone *cone = matrix->cone;
	for (size_t left = matrix->size / 2; left; left -= MIN(left, PAIRS_A_BATCH)) {
		const size_t count = MIN(left, PAIRS_A_BATCH);
		const char *bytes = bytes_take(source, count * size, "the pairs");
		uint64_t numbers[2 * PAIRS_A_BATCH];
		Cell cells[2 * PAIRS_A_BATCH];
		for (size_t i = 0; i < count; i++)
			decode(bytes + i * size, numbers + 2 * i, source->place);
		for (size_t i = 0; i < 2 * count; i++) { /* in loops of their own, the cache misses overlap */
			cells[i] = column_cell(
				matrix_column(matrix, numbers[i] < matrix->size ? (uint32_t)numbers[i] : 0));
			PREFETCH(&cone->cells.at[cells[i]]);
		}
		for (size_t i = 1; i < 2 * count; i += 2)
			PREFETCH(cone->faces.at + cone->cells.at[cells[i]].faces);
		for (size_t i = 0; i < count; i++)
			imported_add(imported, numbers[2 * i], numbers[2 * i + 1], source->place);
	}
	if (bytes_peek(source, 1).length)
		fail_at(source->place, "more data follows the pairs");
}
