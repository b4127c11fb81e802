#include "filters/conejoin/cut_matrix.h"

#include "common/base/radix_sort.h"

/* A stored column is these words, and then its list without the pivot; or, with DENSE in its size, the place of its
 * groups. */
enum { SIZE, NODE, SCALE, HEAD };

enum { LOOKAHEAD = 24 };

/* ---- rows ---- */

typedef ARRAY(struct stepped_item {
	LongStep step;
	uint32_t item;
}) SteppedItems;

static uint64_t by_step(const void *item)
{
	const struct stepped_item *stepped = item;
	return stepped->step;
}

static void add_sorted(Indices *items, SteppedItems *list, bool falling)
{
	SORT(*list, by_step);
	for (size_t i = 0; i < list->count; i++)
		PUSH(*items, list->at[falling ? list->count - 1 - i : i].item);
	free(list->at);
}

/* Adds the cells of a dimension, unless cleared, in the order in which they go, and those that last from the youngest.
 * `closed` has other items to go among them, each after the cell of its step. */
static void add_cells(Indices *items, const struct cut_matrix *matrix, unsigned dim, const SteppedItems *closed)
{
	const struct piece_end *left = matrix->left;
	SteppedItems going = {0}, lasting = {0};
	for (Cell cell = left->dim_starts[dim]; cell < left->dim_starts[dim + 1]; cell++) {
		if (matrix->cleared[cell])
			continue;
		if (left->outs.at[cell] == LONG_NEVER)
			APPEND(lasting, (struct stepped_item){left->opening_steps.at[cell], cell});
		else
			APPEND(going, (struct stepped_item){left->outs.at[cell], cell});
	}
	for (size_t i = 0; i < closed->count; i++)
		APPEND(going, closed->at[i]);
	add_sorted(items, &going, false);
	add_sorted(items, &lasting, true);
}

static void order_rows(struct cut_matrix *matrix, Dim dim)
{
	const struct piece_end *left = matrix->left;
	SteppedItems closed = {0}, through = {0}, open = {0};
	for (size_t i = 0; i < left->bars.count; i++) {
		const struct timed_bar *bar = &left->bars.at[i].bar;
		if (bar->dim == dim)
			APPEND(*(never_dies(bar)       ? &through
				 : bar->type == BAR_CC ? &closed
						       : &open),
			       (struct stepped_item){never_dies(bar) ? bar->birth.step : bar->death.step,
						     left_bar_item(left, i)});
	}
	add_cells(&matrix->items, matrix, dim, &closed);
	add_sorted(&matrix->items, &through, true);
	add_sorted(&matrix->items, &open, true);
	free(closed.at);
	RESIZE(matrix->rows, crossing_item(left, 0));
	for (uint32_t row = 0; row < matrix->items.count; row++)
		matrix->rows.at[matrix->items.at[row]] = row;
}

/* ---- columns ---- */

/* Adds a multiple of the column that has this pivot, without the pivot. */
static ALWAYS_INLINE void add_stored(const struct cut_matrix *matrix, const struct working_column *working,
				     uint32_t pivot, Coef factor, bool binary)
{
	const uint32_t *column = matrix->lists.at + matrix->with_pivot[pivot];
	if (binary && column[SIZE] & DENSE)
		matrix->add_dense(&matrix->working, pivot / GROUP_BITS, matrix->groups.at + column[HEAD],
				  column[SIZE] & ~DENSE);
	else
		working_add_list(working, column + HEAD, column[SIZE], factor, binary);
}

/* Over Z/2: empties the working column into the column at `at` as whole groups of words, if that is better.
 * Boundaries are seldom long enough to be worth the look. */
static bool store_dense(struct cut_matrix *matrix, uint32_t pivot, uint32_t at)
{
	const size_t first = (size_t)(pivot / GROUP_BITS) * GROUP_WORDS, start = matrix->groups.count;
	size_t last = first;
	const size_t words = working_count_words(&matrix->working, &last), groups = (last - first) / GROUP_WORDS + 1;
	if (!is_better_dense(words, pivot, last))
		return false;
	RESIZE(matrix->groups, start + groups * GROUP_WORDS);
	memcpy(matrix->groups.at + start, matrix->working.words + first, groups * GROUP_WORDS * sizeof(uint64_t));
	working_clear(&matrix->working);
	matrix->lists.at[at + SIZE] = (uint32_t)groups | DENSE;
	PUSH(matrix->lists, narrow_index(start, "words at a cut"));
	return true;
}

/* Reduces the working column, and stores it unless it vanishes. Returns its pivot, whose index is then NONE. */
static ALWAYS_INLINE struct term reduce_in(struct cut_matrix *matrix, uint32_t item, bool binary)
{
	const struct working_column working = matrix->working;
	Indices *lists = &matrix->lists;
	struct term pivot = working_pop(&working, 0, binary);
	/* Invariant: the pivot and the working column are the item's own column plus the log's open node. */
	for (; pivot.index != NONE && matrix->with_pivot[pivot.index];
	     pivot = working_pop(&working, pivot.index, binary)) {
		const uint32_t *column = lists->at + matrix->with_pivot[pivot.index];
		const Coef factor = binary ? 1 : field_multiply(working.field, pivot.coef, column[SCALE]);
		add_stored(matrix, &working, pivot.index, factor, binary);
		if (matrix->log)
			log_add(matrix->log, column[NODE], factor, binary);
	}
	if (pivot.index == NONE) {
		if (matrix->log)
			log_discard(matrix->log);
		return pivot;
	}
	const uint32_t at = matrix->with_pivot[pivot.index] = (uint32_t)lists->count;
	PUSH(*lists, 0);
	PUSH(*lists, matrix->log ? log_close(matrix->log, item) : NONE);
	PUSH(*lists, binary ? 1 : cancelling_scale(working.field, pivot.coef));
	if (binary && item >= left_bar_item(matrix->left, 0) && store_dense(matrix, pivot.index, at))
		return pivot;
	for (struct term term = pivot; (term = working_pop(&working, term.index, binary)).index != NONE;) {
		PUSH(*lists, term.index);
		if (!binary)
			PUSH(*lists, term.coef);
	}
	lists->at[at + SIZE] = narrow_index(2 * lists->count, "terms at a cut") / 2 - at - HEAD;
	return pivot;
}

static struct term reduce(struct cut_matrix *matrix, uint32_t item)
{
	return matrix->field == 2 ? reduce_in(matrix, item, true) : reduce_in(matrix, item, false);
}

static void add_term(const struct cut_matrix *matrix, uint32_t item, Coef coef)
{
	if (coef)
		working_add(&matrix->working, matrix->rows.at[item], coef, matrix->field == 2);
}

/* Asks for what the columns before this one in the list will read, one link of the way for every few. */
static ALWAYS_INLINE void look_ahead(const struct cut_matrix *matrix, const Cell *cell)
{
	const struct cone *complex = &matrix->left->complex;
	PREFETCH(&complex->cells.at[cell[-LOOKAHEAD]]);
	PREFETCH(complex->faces.at + complex->cells.at[cell[-LOOKAHEAD * 2 / 3]].faces);
	FOR_FACES (entry, complex, cell[-LOOKAHEAD / 3])
		PREFETCH(&matrix->rows.at[cone_face(complex, entry)]);
}

static void reduce_boundaries(struct cut_matrix *matrix, Dim dim)
{
	const struct cone *complex = &matrix->left->complex;
	Indices cells = {0};
	add_cells(&cells, matrix, dim + 1U, &(SteppedItems){0});
	while (cells.count) {
		const Cell cell = cells.at[--cells.count];
		if (cells.count >= LOOKAHEAD)
			look_ahead(matrix, cells.at + cells.count);
		FOR_FACES (entry, complex, cell)
			add_term(matrix, cone_face(complex, entry), cone_face_coef(complex, entry, matrix->field));
		reduce(matrix, cell);
	}
	free(cells.at);
}

static bool is_cell_row(const struct cut_matrix *matrix, uint32_t row)
{
	return matrix->items.at[row] < left_bar_item(matrix->left, 0);
}

/* A cycle that breaks when its first cell goes does not move. Any other with that pivot dies with it, so the cell's row
 * may as well be the bar's, and its column is never needed. */
static void give_row_to_bar(struct cut_matrix *matrix, uint32_t cell_row, uint32_t bar_row)
{
	matrix->with_pivot[cell_row] = 0;
	matrix->left_bars[cell_row] = matrix->left_bars[bar_row];
	matrix->left_bars[bar_row] = NONE;
}

/* A class that dies closed has, in each of its cycles, a cell that goes no later. So each pivot is a cell. */
static bool reduce_left_bars(struct cut_matrix *matrix)
{
	const struct piece_end *left = matrix->left;
	for (uint32_t row = (uint32_t)matrix->items.count; row--;) {
		if (is_cell_row(matrix, row))
			continue;
		const uint32_t item = matrix->items.at[row];
		const struct end_bar *bar = &left->bars.at[item - left_bar_item(left, 0)];
		for (uint32_t i = bar->first_term; i < bar->last_term; i++)
			add_term(matrix, left->cycles.at[i].index, left->cycles.at[i].coef);
		add_term(matrix, item, matrix->field - 1);
		const uint32_t pivot = reduce(matrix, item).index;
		if (!is_cell_row(matrix, pivot))
			return false;
		if (bar->bar.death.step != LONG_NEVER && bar->bar.death.step == left->outs.at[matrix->items.at[pivot]])
			give_row_to_bar(matrix, pivot, row);
	}
	return true;
}

bool cut_matrix_open(struct cut_matrix *matrix, Dim dim)
{
	order_rows(matrix, dim);
	matrix->with_pivot = NEW(uint32_t, matrix->items.count);
	matrix->left_bars = NEW(uint32_t, matrix->items.count);
	for (uint32_t row = 0; row < matrix->items.count; row++)
		matrix->left_bars[row] =
			is_cell_row(matrix, row) ? NONE : matrix->items.at[row] - left_bar_item(matrix->left, 0);
	matrix->working = working_new(matrix->field, matrix->items.count, false);
	matrix->add_dense = choose_dense_adder();
	PUSH(matrix->lists, 0);
	reduce_boundaries(matrix, dim);
	return reduce_left_bars(matrix);
}

struct reduced_column cut_matrix_add(struct cut_matrix *matrix, size_t crossing, const struct term *cycle, size_t size)
{
	for (size_t i = 0; i < size; i++)
		add_term(matrix, cycle[i].index, cycle[i].coef);
	const struct term pivot = reduce(matrix, crossing_item(matrix->left, crossing));
	if (pivot.index == NONE)
		return (struct reduced_column){.left_bar = NONE};
	return (struct reduced_column){pivot, matrix->left_bars[pivot.index],
				       matrix->lists.at[matrix->with_pivot[pivot.index] + NODE]};
}

void cut_matrix_terms(const struct cut_matrix *matrix, struct reduced_column column, Chain *terms)
{
	const bool binary = matrix->field == 2;
	struct term term = column.pivot;
	terms->count = 0;
	add_stored(matrix, &matrix->working, term.index, 1, binary);
	for (; term.index != NONE; term = working_pop(&matrix->working, term.index, binary))
		PUSH(*terms, (struct term){matrix->items.at[term.index], term.coef});
}

void cut_matrix_close(struct cut_matrix *matrix)
{
	for (uint32_t row = 0; row < matrix->items.count; row++)
		if (is_cell_row(matrix, row))
			matrix->cleared[matrix->items.at[row]] = matrix->with_pivot[row];
	free(matrix->groups.at);
	free(matrix->items.at);
	free(matrix->rows.at);
	free(matrix->with_pivot);
	free(matrix->left_bars);
	free(matrix->lists.at);
	working_free(&matrix->working);
}
