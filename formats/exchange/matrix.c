#include "formats/exchange/matrix.h"

#include "common/text/ordered_output.h"

enum { COLUMNS_A_TASK = 4096, FEW_ENTRIES = 16 };

struct matrix matrix_of(const struct cone *cone)
{
	const uint32_t count = (uint32_t)cone->cells.count;
	struct matrix matrix = {cone, 2 * count, NEW(Cell, count), NEW(uint32_t, count)};
	uint64_t *inserting = NEW(uint64_t, count / 32 + 1);
	for (Cell cell = 0; cell < count; cell++)
		inserting[cone->cells.at[cell].in / 64] |= bit(cone->cells.at[cell].in);
	for (uint32_t step = 2 * count, next = 0; step; step--)
		if (!(inserting[step / 64] & bit(step))) {
			matrix.coned[next] = cone->cell_at.at[step];
			matrix.place[cone->cell_at.at[step]] = count + next++;
		}
	free(inserting);
	return matrix;
}

void matrix_free(struct matrix *matrix)
{
	free(matrix->coned);
	free(matrix->place);
}

static int by_row(const void *a, const void *b)
{
	return ORDER(((const struct matrix_entry *)a)->row, ((const struct matrix_entry *)b)->row);
}

static void sort_entries(struct matrix_entry *entries, size_t count)
{
	if (count > FEW_ENTRIES)
		qsort(entries, count, sizeof *entries, by_row);
	for (size_t i = 1; i < count; i++)
		for (size_t j = i; j && entries[j - 1].row > entries[j].row; j--) {
			SWAP(uint32_t, entries[j - 1].row, entries[j].row);
			SWAP(int64_t, entries[j - 1].value, entries[j].value);
		}
}

/* The cones visit the cells out of order, so it pays to ask for the coming ones. */
static ALWAYS_INLINE void look_ahead(const struct matrix *matrix, uint32_t number)
{
	const struct cone *cone = matrix->cone;
	if (number < matrix->size / 2 || number + 24 >= matrix->size)
		return;
	const Cell *coming = matrix->coned + (number - matrix->size / 2);
	PREFETCH(&cone->cells.at[coming[24]]);
	PREFETCH(cone->faces.at + cone->cells.at[coming[16]].faces);
	FOR_FACES (entry, cone, coming[8])
		PREFETCH(&matrix->place[cone_face(cone, entry)]);
}

/* Replaces `entries` by a column's, with rising rows: those that are odd if `binary`, or else not zero. */
static void matrix_entries(const struct matrix *matrix, uint32_t number, bool binary, MatrixEntries *entries)
{
	const struct cone *cone = matrix->cone;
	const Column column = matrix_column(matrix, number);
	const Cell cell = column_cell(column);
	look_ahead(matrix, number);
	entries->count = 0;
	if (is_cone(column))
		APPEND(*entries, (struct matrix_entry){cell, 1});
	FOR_FACES (entry, cone, cell) {
		const int64_t size = cone_face_size(cone, entry);
		APPEND(*entries,
		       (struct matrix_entry){matrix_number(matrix, 2 * cone_face(cone, entry) + is_cone(column)),
					     (cone->faces.at[entry] & 1) != is_cone(column) ? -size : size});
	}
	sort_entries(entries->at, entries->count);
	size_t kept = 0;
	for (size_t i = 0; i < entries->count;) {
		const uint32_t row = entries->at[i].row;
		int64_t value = 0;
		for (; i < entries->count && entries->at[i].row == row; i++)
			value += entries->at[i].value;
		if (binary ? value % 2 : value)
			entries->at[kept++] = (struct matrix_entry){row, value};
	}
	entries->count = kept;
}

struct pass {
	const struct matrix *matrix;
	bool binary;
	EntriesWriter *writer;
	uint32_t *counts;
};

static void pass_over_columns(void *context, size_t task, unsigned worker, Text *text)
{
	const struct pass *pass = context;
	const uint32_t end = (uint32_t)MIN((task + 1) * COLUMNS_A_TASK, pass->matrix->size);
	MatrixEntries entries = {0};
	(void)worker;
	for (uint32_t number = (uint32_t)task * COLUMNS_A_TASK; number < end; number++) {
		matrix_entries(pass->matrix, number, pass->binary, &entries);
		if (pass->writer)
			pass->writer(text, pass->matrix, number, &entries);
		else
			pass->counts[number] = (uint32_t)entries.count;
	}
	free(entries.at);
	report_progress("columns", end, pass->matrix->size);
}

static void run_pass(struct pass *pass, unsigned threads)
{
	parallel_write(threads_for(threads, pass->matrix->size), pass->matrix->size / COLUMNS_A_TASK + 1,
		       pass_over_columns, pass);
}

void matrix_write_columns(const struct matrix *matrix, bool binary, unsigned threads, EntriesWriter *writer)
{
	run_pass(&(struct pass){matrix, binary, writer, NULL}, threads);
}

uint32_t *matrix_count_entries(const struct matrix *matrix, bool binary, unsigned threads)
{
	struct pass pass = {matrix, binary, NULL, NEW(uint32_t, matrix->size)};
	run_pass(&pass, threads);
	return pass.counts;
}
