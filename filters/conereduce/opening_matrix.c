#include "filters/conereduce/opening_matrix.h"

#include "common/base/radix_sort.h"
#include "common/topology/working_column.h"
#include "formats/streams/piece_records.h"

void opening_matrix_init(struct opening_matrix *matrix, const struct cone *cone, Cell count, uint64_t dims)
{
	matrix->dims = dims;
	for (Cell cell = 0; cell < count; cell++) {
		const size_t before = matrix->cone.faces.count;
		FOR_FACES (entry, cone, cell)
			cone_add_face(&matrix->cone, cone_face(cone, entry), face_integer(cone, entry).negative,
				      face_integer(cone, entry).size);
		cone_add_cell(&matrix->cone, 0, NEVER, cone->cells.at[cell].dim, matrix->cone.faces.count - before);
		PUSH(matrix->outs, LONG_NEVER);
	}
}

typedef ARRAY(struct going_cell {
	LongStep out;
	Cell cell;
}) GoingCells;

static uint64_t by_out(const void *item)
{
	const struct going_cell *going = item;
	return going->out;
}

/* The cells of a dimension in the order in which they go, and then those that last, from the youngest. */
static GoingCells going_order(const struct opening_matrix *matrix, unsigned dim)
{
	GoingCells going = {0};
	for (int lasting = 0; lasting < 2; lasting++) {
		SORT(going, by_out);
		for (Cell cell = (Cell)matrix->outs.count; cell--;)
			if (matrix->cone.cells.at[cell].dim == dim && (matrix->outs.at[cell] == LONG_NEVER) == lasting)
				APPEND(going, (struct going_cell){matrix->outs.at[cell], cell});
	}
	return going;
}

/* The join must only know where the left bars' deaths fall among the cells, so a record ends at each of those. */
static void put_rows(Text *text, const GoingCells *rows, const Words *deaths, const uint32_t *numbers, Dim dim)
{
	for (size_t first = 0, end = 0; first < rows->count; first = end) {
		const size_t next_death = RANK(*deaths, word_key, rows->at[first].out);
		end = next_death < deaths->count ? RANK(*rows, by_out, deaths->at[next_death] + 1) : rows->count;
		end = MIN(end, first + ITEMS_A_RECORD);
		put_format(text, "d %u ", dim);
		put_long_step(text, rows->at[end - 1].out);
		for (size_t row = first; row < end; row++)
			put_term(text, (struct integer){false, 1}, numbers[rows->at[row].cell]);
		put_char(text, '\n');
	}
}

/* Boundaries in echelon form. Each is its size, its cancelling scale, and then its list without the pivot. */
struct echelon {
	struct working_column working;
	uint32_t *with_pivot; /* for each row, where that boundary is in `lists`; or 0 */
	Indices lists;
};

/* Reduces the working column, and keeps it unless it vanishes. Returns its pivot, or NONE. */
static ALWAYS_INLINE uint32_t echelon_add(struct echelon *echelon, bool binary)
{
	const struct working_column *working = &echelon->working;
	Indices *lists = &echelon->lists;
	struct term pivot = working_pop(working, 0, binary);
	for (; pivot.index != NONE && echelon->with_pivot[pivot.index];
	     pivot = working_pop(working, pivot.index, binary)) {
		const uint32_t *column = lists->at + echelon->with_pivot[pivot.index];
		working_add_list(working, column + 2, column[0],
				 binary ? 1 : field_multiply(working->field, pivot.coef, column[1]), binary);
	}
	if (pivot.index == NONE)
		return NONE;
	const uint32_t at = echelon->with_pivot[pivot.index] = (uint32_t)lists->count;
	PUSH(*lists, 0);
	PUSH(*lists, binary ? 1 : cancelling_scale(working->field, pivot.coef));
	working_copy(working, pivot.index, lists);
	working_clear(working);
	lists->at[at] = narrow_index(lists->count, "terms at a cut") - at - 2;
	return pivot.index;
}

/* `cleared` marks the pivots of boundaries, whose own boundaries would vanish. */
static void put_dimension(Text *text, const struct opening_matrix *matrix, const uint32_t *numbers, Field field,
			  Dim dim, bool *cleared)
{
	const struct cone *cone = &matrix->cone;
	const GoingCells rows = going_order(matrix, dim), columns = going_order(matrix, dim + 1U);
	uint32_t *row_of = NEW(uint32_t, cone->cells.count);
	for (uint32_t row = 0; row < rows.count; row++)
		row_of[rows.at[row].cell] = row;
	put_rows(text, &rows, &matrix->deaths, numbers, dim);
	struct echelon echelon = {working_new(field, rows.count, false), NEW(uint32_t, rows.count), {0}};
	PUSH(echelon.lists, 0);
	for (size_t i = columns.count; i--;) {
		const Cell cell = columns.at[i].cell;
		if (cleared[cell])
			continue;
		FOR_FACES (entry, cone, cell)
			if (cone_face_coef(cone, entry, field))
				working_add(&echelon.working, row_of[cone_face(cone, entry)],
					    cone_face_coef(cone, entry, field), field == 2);
		const uint32_t pivot = field == 2 ? echelon_add(&echelon, true) : echelon_add(&echelon, false);
		if (pivot == NONE)
			continue;
		cleared[rows.at[pivot].cell] = true;
		put_string(text, "k ");
		put_number(text, cell + 1);
		FOR_FACES (entry, cone, cell)
			put_term(text, integer_of(cone_face_coef(cone, entry, field), field),
				 numbers[cone_face(cone, entry)]);
		put_char(text, '\n');
	}
	working_free(&echelon.working);
	free(echelon.with_pivot);
	free(echelon.lists.at);
	free(row_of);
	free(rows.at);
	free(columns.at);
}

void put_opening_matrix(Text *text, struct opening_matrix *matrix, const uint32_t *numbers, Field field)
{
	SORT(matrix->deaths, word_key);
	bool *cleared = NEW(bool, matrix->outs.count);
	for (unsigned dim = matrix->cone.top + 1U; dim--;)
		if (matrix->dims & bit(dim))
			put_dimension(text, matrix, numbers, field, (Dim)dim, cleared);
	free(cleared);
}

void opening_matrix_free(struct opening_matrix *matrix)
{
	cone_free(&matrix->cone);
	free(matrix->outs.at);
	free(matrix->deaths.at);
}
