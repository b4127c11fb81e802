#include "filters/conejoin/cut_matrix.h"

#include "common/base/radix_sort.h"

/* A stored column is these words, and then its list without the pivot; or, with DENSE in its size, the place of its
 * groups. */
enum { SIZE, NODE, SCALE, HEAD };

enum {
	TERMS_AT_ONCE = 4,
	ROWS_A_TERM = 2048 /* a sweep over so many rows costs about as much as a term's additions */
};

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

static void add_falling(Indices *items, SteppedItems *list)
{
	SORT(*list, by_step);
	while (list->count)
		PUSH(*items, list->at[--list->count].item);
	free(list->at);
}

/* Adds the cells, with each bar of `closed` after the cell of its step. False unless each number is there once. */
static bool add_cells(struct cut_matrix *matrix, SteppedItems *closed)
{
	const struct opening_cells *cells = matrix->cells;
	const size_t count = cells->going.count;
	size_t bar = 0;
	SORT(*closed, by_step);
	matrix->rows = memset(NEW(uint32_t, count), 0xff, count * sizeof *matrix->rows);
	for (uint32_t i = 0; i < count; i++) {
		for (; bar < closed->count && closed->at[bar].step < cells->outs.at[i]; bar++)
			PUSH(matrix->items, closed->at[bar].item);
		if (cells->going.at[i] >= count || matrix->rows[cells->going.at[i]] != NONE)
			return false;
		matrix->rows[cells->going.at[i]] = (uint32_t)matrix->items.count;
		PUSH(matrix->items, i);
	}
	for (; bar < closed->count; bar++)
		PUSH(matrix->items, closed->at[bar].item);
	return true;
}

static bool order_rows(struct cut_matrix *matrix, Dim dim)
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
	const bool good = add_cells(matrix, &closed);
	add_falling(&matrix->items, &through);
	add_falling(&matrix->items, &open);
	free(closed.at);
	return good;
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

/* Over Z/2: adds a stored column to the words alone. Most lists are short, and their lengths cannot be foreseen, so a
 * few terms are added whether they are there or not. */
static ALWAYS_INLINE void flip_stored(const struct cut_matrix *matrix, uint64_t *words, uint32_t pivot,
				      const uint32_t *column)
{
	const uint32_t size = column[SIZE];
	if (size & DENSE) {
		uint64_t *restrict to = words + (size_t)(pivot / GROUP_BITS) * GROUP_WORDS;
		const uint64_t *restrict from = matrix->groups.at + column[HEAD];
		for (size_t i = 0; i < (size_t)(size & ~DENSE) * GROUP_WORDS; i++)
			to[i] ^= from[i];
		return;
	}
	for (uint32_t first = 0; first < size; first += TERMS_AT_ONCE)
		for (uint32_t i = 0; i < TERMS_AT_ONCE; i++) {
			const bool present = first + i < size;
			const uint32_t row = column[HEAD + first + i * present];
			words[row / 64] ^= (uint64_t)present << row % 64;
		}
}

/* Over Z/2: does the additions of reduce_in for a cycle without the tree above the words, and then builds that. */
static void add_and_sweep(const struct cut_matrix *matrix, const struct term *cycle, size_t size)
{
	uint64_t *const words = matrix->working.words;
	const size_t count = (matrix->items.count + 63) / 64;
	size_t word = 0;
	for (size_t i = 0; i < size; i++)
		words[matrix->rows[cycle[i].index] / 64] ^= bit(matrix->rows[cycle[i].index]);
	for (;;) {
		while (word < count && !words[word])
			word++;
		const uint32_t pivot = word < count ? (uint32_t)(64 * word + lowest_bit(words[word])) : NONE;
		if (pivot == NONE || !matrix->with_pivot[pivot])
			break;
		const uint32_t *column = matrix->lists.at + matrix->with_pivot[pivot];
		words[word] &= words[word] - 1;
		flip_stored(matrix, words, pivot, column);
		if (matrix->log)
			log_add(matrix->log, column[NODE], 1, true);
	}
	for (; word < count; word++) {
		matrix->working.mids[word / 64] |= (uint64_t)(words[word] != 0) << word % 64;
		matrix->working.tops[word / 4096] |= bit(word / 64);
	}
}

/* Puts a cycle into the empty working column, and may start to reduce it. */
static void add_cycle(const struct cut_matrix *matrix, const struct term *cycle, size_t size)
{
	const struct working_column working = matrix->working;
	if (working.field == 2 && size >= matrix->items.count / ROWS_A_TERM) {
		add_and_sweep(matrix, cycle, size);
		return;
	}
	for (size_t i = 0; i < size; i++)
		working_add(&working, matrix->rows[cycle[i].index], cycle[i].coef, working.field == 2);
}

/* Most boundaries have a new pivot at once, and are stored just as they are. False if this one does not. */
static bool store_if_reduced(struct cut_matrix *matrix, Cell cell, const struct term *faces, size_t size)
{
	const bool binary = matrix->field == 2;
	struct term pivot = {NONE, 0};
	size_t repeats = 0;
	for (size_t i = 0; i < size; i++)
		pivot.index = MIN(pivot.index, matrix->rows[faces[i].index]);
	if (pivot.index == NONE || matrix->with_pivot[pivot.index])
		return false;
	RESERVE(matrix->lists, HEAD + 2 * size);
	uint32_t *const column = matrix->lists.at + matrix->lists.count, *end = column + HEAD;
	for (size_t i = 0; i < size; i++) {
		const bool is_pivot = (end[0] = matrix->rows[faces[i].index]) == pivot.index;
		end[1] = faces[i].coef;
		pivot.coef |= is_pivot * faces[i].coef;
		repeats += is_pivot;
		end += (size_t)!is_pivot << !binary;
	}
	if (repeats > 1)
		return false;
	column[SIZE] = (uint32_t)(end - column - HEAD);
	column[NODE] = matrix->log ? log_close(matrix->log, cell) : NONE;
	column[SCALE] = binary ? 1 : cancelling_scale(matrix->field, pivot.coef);
	matrix->with_pivot[pivot.index] = (uint32_t)matrix->lists.count;
	matrix->lists.count = narrow_index(2 * (size_t)(end - matrix->lists.at), "terms at a cut") / 2;
	return true;
}

/* False if one vanishes. */
static bool reduce_boundaries(struct cut_matrix *matrix)
{
	const struct opening_cells *cells = matrix->cells;
	for (uint32_t i = 0, first = 0; i < cells->boundaries.count; first = cells->boundaries.at[i++].last_term) {
		const struct boundary boundary = cells->boundaries.at[i];
		if (store_if_reduced(matrix, boundary.cell, cells->faces.at + first, boundary.last_term - first))
			continue;
		add_cycle(matrix, cells->faces.at + first, boundary.last_term - first);
		if (reduce(matrix, boundary.cell).index == NONE)
			return false;
	}
	return true;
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
		add_cycle(matrix, left->cycles.at + bar->first_term, bar->last_term - bar->first_term);
		working_add(&matrix->working, row, matrix->field - 1, matrix->field == 2);
		const uint32_t pivot = reduce(matrix, item).index;
		if (!is_cell_row(matrix, pivot))
			return false;
		if (bar->bar.death.step != LONG_NEVER &&
		    bar->bar.death.step == matrix->cells->outs.at[matrix->items.at[pivot]])
			give_row_to_bar(matrix, pivot, row);
	}
	return true;
}

bool cut_matrix_open(struct cut_matrix *matrix, Dim dim)
{
	if (!order_rows(matrix, dim))
		return false;
	matrix->with_pivot = NEW(uint32_t, matrix->items.count);
	matrix->left_bars = NEW(uint32_t, matrix->items.count);
	for (uint32_t row = 0; row < matrix->items.count; row++)
		matrix->left_bars[row] =
			is_cell_row(matrix, row) ? NONE : matrix->items.at[row] - left_bar_item(matrix->left, 0);
	matrix->working = working_new(matrix->field, matrix->items.count, false);
	matrix->add_dense = choose_dense_adder();
	PUSH(matrix->lists, 0);
	return reduce_boundaries(matrix) && reduce_left_bars(matrix);
}

struct reduced_column cut_matrix_add(struct cut_matrix *matrix, size_t crossing, const struct term *cycle, size_t size)
{
	add_cycle(matrix, cycle, size);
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
	free(matrix->groups.at);
	free(matrix->items.at);
	free(matrix->rows);
	free(matrix->with_pivot);
	free(matrix->left_bars);
	free(matrix->lists.at);
	working_free(&matrix->working);
}
