#include "filters/conereduce/lazy.h"

#include "common/parallel.h"

/* A column of R without its pivot. Adding it `scale` times cancels a pivot with coefficient 1. */
struct reduced {
	uint32_t at, size;
	Coef scale;
	Node node;
};

/* One of the two ordinary reductions. Its rows are numbered so that the last one is least. */
struct side {
	const struct problem *problem;
	bool cones;
	Indices columns; /* cells, by falling dimension and then in the order of the filtration */
	size_t next, work;
	uint32_t *owners; /* for each row, one more than the place of the column with that pivot, or 0 */
	ARRAY(struct reduced) reduced;
	Indices lists;
	ARRAY(struct unpaired {
		Cell cell;
		Node node;
	}) unpaired; /* the cones whose cone rows vanish */
	struct carry carry;
	struct book book;
	char apart[64]; /* keeps the two threads' cache lines apart */
};

struct lazy {
	const struct problem *problem;
	const Bars *bars;
	struct side up, down;
	size_t allowance;
	bool joined; /* both sides are done; for chains, the cones' nodes are copied to the cells' book, `shift` further
			on */
	Node shift;
	size_t matched;
	struct carry scratch;
	Chain cycle;
};

static uint32_t row_of(const struct side *side, Cell cell)
{
	const struct cone *cone = side->problem->cone;
	return side->cones ? cone->cells.at[cell].out : (uint32_t)cone->cells.count - 1 - cell;
}

static Column row_column(const struct side *side, uint32_t row)
{
	const struct cone *cone = side->problem->cone;
	return side->cones ? cone_column(cone->cell_at.at[row]) : base_column((uint32_t)cone->cells.count - 1 - row);
}

/* Reduces the carry, whose rows are not below `from`, as the given column; the book's open node is
 * its chain. Returns false if it vanishes. */
static ALWAYS_INLINE bool reduce_carry(struct side *side, uint32_t from, Column column, Column own, bool binary)
{
	const struct carry carry = side->carry;
	struct term pivot = carry_pop(&carry, from, binary);
	for (; pivot.index != NONE && side->owners[pivot.index]; pivot = carry_pop(&carry, pivot.index, binary)) {
		const struct reduced *other = &side->reduced.at[side->owners[pivot.index] - 1];
		const Coef factor = binary ? 1 : field_multiply(carry.field, pivot.coef, other->scale);
		carry_add_list(&carry, side->lists.at + other->at, other->size, factor, binary);
		book_add(&side->book, other->node, factor, binary);
		side->work += PIVOT_WORK + (other->size >> !binary);
	}
	if (pivot.index == NONE)
		return false;
	const uint32_t at = (uint32_t)side->lists.count;
	const Coef scale = binary ? 1 : field_negate(carry.field, field_invert(carry.field, pivot.coef));
	for (struct term term = pivot; (term = carry_pop(&carry, term.index, binary)).index != NONE;) {
		PUSH(side->lists, term.index);
		if (!binary)
			PUSH(side->lists, term.coef);
	}
	const uint32_t size = narrow_index(side->lists.count, "terms of R") - at;
	PUSH(side->reduced, (struct reduced){at, size, scale, book_close(&side->book, own)});
	side->owners[pivot.index] = (uint32_t)side->reduced.count;
	side->work += PIVOT_WORK + size;

	const struct cone *cone = side->problem->cone;
	const Step low = side->cones ? pivot.index : column_step(cone, row_column(side, pivot.index));
	const Step high = column_step(cone, column);
	side->problem->deaths[MIN(low, high)] = MAX(low, high);
	return true;
}

/* Asks for what the coming columns will read, one link of the way for every few columns. */
static ALWAYS_INLINE void look_ahead(const struct side *side)
{
	const struct cone *cone = side->problem->cone;
	const Cell *coming = side->columns.at + side->next;
	if (side->next + 32 >= side->columns.count)
		return;
	PREFETCH(&cone->cells.at[coming[32]]);
	PREFETCH(&side->owners[row_of(side, coming[24])]);
	PREFETCH(cone->faces.at + cone->cells.at[coming[24]].faces);
	if (!side->owners[row_of(side, coming[16])])
		FOR_FACES (entry, cone, coming[16])
			PREFETCH(&cone->cells.at[cone_face(cone, entry)]);
}

static ALWAYS_INLINE void reduce_columns(struct side *side, size_t allowance, bool binary)
{
	const struct cone *cone = side->problem->cone;
	for (; side->next < side->columns.count && side->work <= allowance; side->next++) {
		const Cell cell = side->columns.at[side->next];
		const Column column = side->cones ? cone_column(cell) : base_column(cell);
		uint32_t from = NONE;
		look_ahead(side);
if (side->next % 4096 == 0)
			report_progress("columns reduced", side->next, side->columns.count);
		if (side->owners[row_of(side, cell)]) /* clearing: a pivot's own column would vanish */
			continue;
		FOR_FACES (entry, cone, cell) {
			const uint32_t row = row_of(side, cone_face(cone, entry));
			const Coef coef = cone_face_coef(cone, entry, binary ? 2 : side->carry.field);
			from = MIN(from, row);
			if (coef)
				carry_add(&side->carry, row, coef, binary);
		}
		if (reduce_carry(side, from, column, column, binary))
			continue;
		if (side->cones)
			PUSH(side->unpaired, (struct unpaired){cell, book_close(&side->book, column)});
		else
			book_discard(&side->book);
	}
}

/* For each dimension, the rank of the last column that a wanted bar needs, plus one. */
static void find_limits(const struct side *side, const Bars *bars, uint64_t *limits)
{
	const struct cone *cone = side->problem->cone;
	for (unsigned dim = 0; dim <= DIM_LIMIT; dim++)
		limits[dim] = bars ? 0 : UINT64_MAX;
	for (size_t i = 0; bars && i < bars->count; i++) {
		const struct bar *bar = &bars->at[i];
		if (bar->type == (side->cones ? BAR_OC : BAR_CO)) {
			const Column column = step_column(cone, side->cones ? bar->birth : bar->death);
			limits[bar->dim + 1] = MAX(limits[bar->dim + 1], (uint64_t)column_rank(cone, column) + 1);
		}
	}
}

/* With the pairs known, only the columns of ordinary pairs matter: no other is ever added to one. */
static bool *find_ordinary(const struct side *side)
{
	const struct cone *cone = side->problem->cone;
	bool *ordinary = NEW(bool, cone->cells.count);
	for (Step birth = 1; birth < cone->cell_at.count; birth++) {
		const Step death = side->problem->deaths[birth];
		if (death && cone_inserts(cone, birth) != side->cones && cone_inserts(cone, death) != side->cones)
			ordinary[cone->cell_at.at[side->cones ? birth : death]] = true;
	}
	return ordinary;
}

static void open_side(struct side *side, const Bars *bars)
{
	const struct cone *cone = side->problem->cone;
	const size_t rows = side->cones ? cone->cell_at.count : cone->cells.count;
	uint64_t limits[DIM_LIMIT + 1];
	Indices by_dim[DIM_LIMIT + 1] = {{0}};
	bool *ordinary = bars ? find_ordinary(side) : NULL;
	find_limits(side, bars, limits);
	for (uint32_t row = (uint32_t)rows; row-- > side->cones;) {
		const Column column = row_column(side, row);
		const Cell cell = column_cell(column);
		const Dim dim = cone->cells.at[cell].dim;
if (row > 32)
PREFETCH(&cone->cells.at[column_cell(row_column(side, row - 32))]);
 if (row_of(side, cell) == row && (!ordinary || ordinary[cell]) &&
		    column_rank(cone, column) < limits[dim])
			PUSH(by_dim[dim], cell);
	}
	for (size_t dim = DIM_LIMIT + 1; dim--;) {
		for (size_t i = 0; i < by_dim[dim].count; i++)
			PUSH(side->columns, by_dim[dim].at[i]);
		free(by_dim[dim].at);
	}
	free(ordinary);
	side->owners = NEW(uint32_t, rows);
	side->carry = carry_new(side->problem->field, rows, false);
	RESERVE(side->lists, 1);
}

static void advance_side(void *context, size_t task, unsigned worker)
{
	struct lazy *lazy = context;
	struct side *side = task ? &lazy->down : &lazy->up;
	(void)worker;
	if (!side->owners)
		open_side(side, lazy->bars);
	if (lazy->problem->field == 2)
		reduce_columns(side, lazy->allowance / 2, true);
	else
		reduce_columns(side, lazy->allowance / 2, false);
}

/* A cone whose cone rows vanish has a cycle of cells left, which is reduced among the cells' columns. */
static void match(struct lazy *lazy, Cell cell, Node node)
{
	struct side *up = &lazy->up;
	const bool binary = lazy->problem->field == 2;
	uint32_t from = NONE;
	lazy->cycle.count = 0;
	up->work += book_expand(&lazy->down.book, &lazy->scratch, &(struct order){node, 0, &lazy->cycle}, 1);
	up->work += PIVOT_WORK * lazy->cycle.count;
	for (size_t i = 0; i < lazy->cycle.count; i++) {
		const uint32_t row = row_of(up, column_cell(lazy->cycle.at[i].index));
		from = MIN(from, row);
		carry_add(&up->carry, row, lazy->cycle.at[i].coef, binary);
	}
	book_add(&up->book, node + lazy->shift, 1, binary);
	if (binary)
		reduce_carry(up, from, cone_column(cell), NONE, true);
	else
		reduce_carry(up, from, cone_column(cell), NONE, false);
}

struct lazy *lazy_new(const struct problem *problem, const Bars *bars)
{
	struct lazy *lazy = NEW(struct lazy, 1);
	*lazy = (struct lazy){
		.problem = problem, .bars = bars, .up.problem = problem, .down = {.problem = problem, .cones = true}};
	return lazy;
}

bool lazy_advance(struct lazy *lazy, size_t allowance)
{
	struct side *up = &lazy->up, *down = &lazy->down;
	const struct selection *wanted = lazy->problem->wanted;
	if (!lazy->joined) {
		lazy->allowance = allowance;
		parallel_for(lazy->problem->threads, 2, advance_side, lazy);
		if (up->next < up->columns.count || down->next < down->columns.count)
			return false;
		lazy->joined = true;
		lazy->scratch = carry_new(lazy->problem->field, down->book.nodes.count, true);
		if (lazy->problem->chains)
			lazy->shift = book_append(&up->book, &down->book);
	}
	for (; lazy->matched < down->unpaired.count && up->work + down->work <= allowance; lazy->matched++) {
		const struct unpaired unpaired = down->unpaired.at[lazy->matched];
		const Dim dim = lazy->problem->cone->cells.at[unpaired.cell].dim;
		report_progress("cycles matched", lazy->matched, down->unpaired.count);
		if (selection_has_dim(wanted, dim) || (dim && selection_has_dim(wanted, dim - 1U))) /* cc or oo */
			match(lazy, unpaired.cell, unpaired.node);
	}
	return lazy->matched == down->unpaired.count;
}

struct recipe lazy_recipe(const struct lazy *lazy, struct pair pair)
{
	const struct side *side = is_cone(pair.low) ? &lazy->down : &lazy->up;
	const Node node = side->reduced.at[side->owners[row_of(side, column_cell(pair.low))] - 1].node;
	return (struct recipe){.book = &lazy->up.book, .node = node + (side->cones ? lazy->shift : 0), .factor = 1};
}

static void free_side(struct side *side)
{
	free(side->columns.at);
	free(side->owners);
	free(side->reduced.at);
	free(side->lists.at);
	free(side->unpaired.at);
	carry_free(&side->carry);
	book_free(&side->book);
}

void lazy_free(struct lazy *lazy)
{
	if (!lazy)
		return;
	free_side(&lazy->up);
	free_side(&lazy->down);
	carry_free(&lazy->scratch);
	free(lazy->cycle.at);
	free(lazy);
}
