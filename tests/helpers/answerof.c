/* answerof phat-binary|dipha [REDUCED]: all of a cone's pairs, as that program would write them. */
#include "common/text/output.h"
#include "formats/exchange/matrix.h"
#include "formats/streams/pair_records.h"
#include "tests/helpers/words.h"

static void put_answer(const struct matrix *matrix, struct pair pair, bool dipha)
{
	const uint32_t numbers[] = {matrix_number(matrix, pair.low), matrix_number(matrix, pair.column)};
	if (dipha)
		put_word(&output, column_dim(matrix->cone, pair.low));
	for (size_t i = 0; i < 2; i++)
		put_word(&output, dipha ? double_bits(numbers[i]) : numbers[i]);
	output_spill();
}

/* A reduced stream leaves out the pairs among the cones over the last complex. They are the pairs of
 * that complex's own filtration, found here by the textbook reduction over Z/2. */
static void put_last_pairs(const struct matrix *matrix, bool dipha)
{
	const struct cone *cone = matrix->cone;
	Chain *reduced = NEW(Chain, cone->cells.count), column = {0};
	struct sum sum = sum_new(2, cone->cells.count);
	for (Cell cell = 0; cell < cone->cells.count; cell++) {
		if (cone->cells.at[cell].out <= cone->clock.steps)
			continue;
		cone_add_boundary(cone, &sum, cell, 1);
		for (sum_drain(&sum, &column); column.count; sum_drain(&sum, &column)) {
			Cell low = 0;
			for (size_t i = 0; i < column.count; i++)
				low = MAX(low, column.at[i].index);
			if (!reduced[low].count) {
				put_answer(matrix, (struct pair){cone_column(low), cone_column(cell)}, dipha);
				SWAP(Chain, reduced[low], column);
			}
			for (size_t i = 0; column.count && i < column.count + reduced[low].count; i++)
				sum_add(&sum,
					(i < column.count ? column.at[i] : reduced[low].at[i - column.count]).index, 1);
		}
	}
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		free(reduced[cell].at);
	free(reduced);
	free(column.at);
	sum_free(&sum);
}

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("answerof", "phat-binary|dipha [REDUCED]", 1, 2, argc, argv);
	const bool dipha = strcmp(words.at[0], "dipha") == 0;
	struct stream *in = stream_open(words.at[1], STREAM_REDUCED);
	struct cone cone = {0};
	struct pair_reader reader = {.stream = in, .cone = &cone};
	struct pair pair;
	struct bar bar;
	cells_read(in, &cone, (struct cell_reading){0});
	struct matrix matrix = matrix_of(&cone);
	if (dipha) {
		put_word(&output, UINT64_C(8067171840));
		put_word(&output, 2);
	}
	put_word(&output, cone.cells.count);
	while (pairs_next(&reader, &pair, &bar))
		put_answer(&matrix, pair, dipha);
	put_last_pairs(&matrix, dipha);
	stream_close(in);
	matrix_free(&matrix);
	cone_free(&cone);
	return output_finish();
}
