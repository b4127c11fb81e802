#include "filters/conereduce/lazy.h"

#include "common/base/threads.h"

/* A column of R is these words, and then its list without the pivot. A side that logs nothing has no
 * NODE. Over fields other than Z/2 the column's cancelling scale comes just before the list. */
enum { SIZE, NODE };

/* Marks an owner that is a cell whose own boundary is reduced, as most are, and was not stored. */
#define AS_IT_IS 0x80000000U

/* One of the two ordinary reductions. Its rows are numbered so that the last one is least. */
struct side {
	const struct problem *problem;
	bool cones;
	bool logs;
	uint64_t limits[DIM_LIMIT + 1]; /* columns of this rank and later are not needed */
	bool *ordinary;			/* if not NULL, only these cells' columns are needed */
	int dim;			/* falls, for the sake of clearing; -1 when all is done */
	Indices columns;		/* the cells of that dimension, in the order of the filtration */
	size_t next, work;
	uint32_t *owners; /* for each row, where the column with that pivot is in `lists`; or AS_IT_IS; or 0 */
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

/* The pivot of a cell's boundary, if just one face has that row. Its coefficient is 0 otherwise. */
static ALWAYS_INLINE struct term boundary_pivot(const struct side *side, Cell cell, bool binary)
{
	const struct cone *cone = side->problem->cone;
	struct term pivot = {NONE, 0};
	FOR_FACES (entry, cone, cell) {
		const uint32_t row = row_of(side, cone_face(cone, entry));
		const Coef coef = cone_face_coef(cone, entry, binary ? 2 : side->carry.field);
		pivot.coef = row < pivot.index ? coef : row == pivot.index ? 0 : pivot.coef;
		pivot.index = MIN(pivot.index, row);
	}
	return pivot;
}

/* Adds a multiple of a cell's boundary, all but one row. */
static ALWAYS_INLINE void add_boundary(struct side *side, Cell cell, Coef factor, uint32_t skipped, bool binary)
{
	const struct cone *cone = side->problem->cone;
	FOR_FACES (entry, cone, cell) {
		const uint32_t row = row_of(side, cone_face(cone, entry));
		const Coef coef = cone_face_coef(cone, entry, binary ? 2 : side->carry.field);
		if (coef && row != skipped)
			carry_add(&side->carry, row, (uint64_t)factor * coef, binary);
		side->work++;
	}
}

static void record_pair(struct side *side, uint32_t row, Column column, uint32_t owner)
{
	const struct cone *cone = side->problem->cone;
	if (!side->ordinary) /* otherwise the pairs are known, and the other side may be reading them */
		pairing_add(side->problem->deaths, side->cones ? row : column_step(cone, row_column(side, row)),
			    column_step(cone, column));
	side->owners[row] = owner;
	side->work += PIVOT_WORK;
}

/* Reduces the carry, whose rows are not below `from`, as the given column; the book's open node is
 * its chain. Returns false if it vanishes. */
static ALWAYS_INLINE bool reduce_carry(struct side *side, uint32_t from, Column column, Column own, bool binary)
{
	const struct carry carry = side->carry;
	const size_t head = 1 + (size_t)side->logs + !binary;
	struct term pivot = carry_pop(&carry, from, binary);
	for (; pivot.index != NONE && side->owners[pivot.index]; pivot = carry_pop(&carry, pivot.index, binary)) {
		const uint32_t owner = side->owners[pivot.index];
		side->work += PIVOT_WORK;
		if (owner & AS_IT_IS) {
			const Coef scale =
				binary ? 1
				       : cancelling_scale(carry.field,
							  boundary_pivot(side, owner - AS_IT_IS, false).coef);
			add_boundary(side, owner - AS_IT_IS, field_multiply(carry.field, pivot.coef, scale),
				     pivot.index, binary);
			continue;
		}
		const uint32_t *other = side->lists.at + owner;
		const Coef factor = binary ? 1 : field_multiply(carry.field, pivot.coef, other[head - 1]);
		carry_add_list(&carry, other + head, other[SIZE], factor, binary);
		if (side->logs)
			book_add(&side->book, other[NODE], factor, binary);
		side->work += other[SIZE] >> !binary;
	}
	if (pivot.index == NONE)
		return false;
	const uint32_t at = narrow_index(2 * side->lists.count, "terms of R") / 2;
	PUSH(side->lists, 0);
	if (side->logs)
		PUSH(side->lists, book_close(&side->book, own));
	if (!binary)
		PUSH(side->lists, cancelling_scale(carry.field, pivot.coef));
	for (struct term term = pivot; (term = carry_pop(&carry, term.index, binary)).index != NONE;) {
		PUSH(side->lists, term.index);
		if (!binary)
			PUSH(side->lists, term.coef);
	}
	side->lists.at[at + SIZE] = (uint32_t)(side->lists.count - at - head);
	side->work += side->lists.at[at + SIZE];
	record_pair(side, pivot.index, column, at);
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

	PREFETCH(cone->faces.at + cone->cells.at[coming[24]].faces);

	FOR_FACES (entry, cone, coming[16])
		PREFETCH(&cone->cells.at[cone_face(cone, entry)]);
	FOR_FACES (entry, cone, coming[8])
		PREFETCH(&side->owners[row_of(side, cone_face(cone, entry))]);
}

static ALWAYS_INLINE void reduce_columns(struct side *side, size_t allowance, bool binary)
{
	for (; side->next < side->columns.count && side->work <= allowance; side->next++) {
		const Cell cell = side->columns.at[side->next];
		const Column column = side->cones ? cone_column(cell) : base_column(cell);
		look_ahead(side);
		if (side->next % 4096 == 0)
			report_progress("columns reduced", side->next, side->columns.count);

		const struct term pivot = boundary_pivot(side, cell, binary);
		if (!side->logs && pivot.coef && !side->owners[pivot.index]) {
			record_pair(side, pivot.index, column, AS_IT_IS + cell);
			continue;
		}
		add_boundary(side, cell, 1, NONE, binary);
		if (reduce_carry(side, pivot.index, column, column, binary))
			continue;
		if (side->cones)
			PUSH(side->unpaired, (struct unpaired){cell, book_close(&side->book, column)});
		else
			book_discard(&side->book);
	}
}

static void find_limits(struct side *side, const Bars *bars)
{
	const struct cone *cone = side->problem->cone;
	uint64_t *limits = side->limits;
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
	side->logs = side->cones || side->problem->chains; /* the matching needs the cones' chains */
	side->ordinary = bars ? find_ordinary(side) : NULL;
	find_limits(side, bars);
	side->dim = cone->top + 1;
	side->owners = NEW(uint32_t, rows);
	side->carry = carry_new(side->problem->field, rows, false);
	PUSH(side->lists, 0);
}

/* Clearing: the column of a cell that is a pivot would vanish. So the cones' order comes from
 * sorting those that are left, through the bits of the empty carry. */
static void list_columns(struct side *side)
{
	const struct cone *cone = side->problem->cone;
	const uint32_t last_row = (uint32_t)cone->cell_at.count - 1;
	side->columns.count = side->next = 0;
	for (Cell cell = 0; cell < cone->cells.count && side->limits[side->dim]; cell++) {
		const struct cell *coming = &cone->cells.at[MIN((size_t)cell + 64, cone->cells.count - 1)];
		PREFETCH(&side->owners[side->cones && coming->dim == side->dim ? coming->out : 0]);
		if (cone->cells.at[cell].dim != side->dim || side->owners[row_of(side, cell)] ||
		    (side->ordinary && !side->ordinary[cell]) ||
		    column_rank(cone, 2 * cell + side->cones) >= side->limits[side->dim])
			continue;
		if (side->cones)
			carry_mark(&side->carry, last_row - row_of(side, cell));
		else
			PUSH(side->columns, cell);
	}
	for (uint32_t index = 0; (index = carry_pop_index(&side->carry, index)) != NONE;)
		PUSH(side->columns, cone->cell_at.at[last_row - index]);
	if (!side->cones || side->problem->chains)
		return;
	/* From now on the finished cones only clear; of their log, the matching needs no more than this. */
	side->lists.count = 1;
	side->book.nodes.count = side->unpaired.count ? (size_t)LAST(side->unpaired).node + 1 : 0;
	book_discard(&side->book);
}

static void advance_side(void *context, size_t task, unsigned worker)
{
	struct lazy *lazy = context;
	struct side *side = task ? &lazy->down : &lazy->up;
	(void)worker;
	if (!side->owners)
		open_side(side, lazy->bars);
	while (side->dim >= 0 && side->work <= lazy->allowance / 2)
		if (side->next < side->columns.count && lazy->problem->field == 2)
			reduce_columns(side, lazy->allowance / 2, true);
		else if (side->next < side->columns.count)
			reduce_columns(side, lazy->allowance / 2, false);
		else if (--side->dim >= 0)
			list_columns(side);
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
	if (up->logs)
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
		if (up->dim >= 0 || down->dim >= 0)
			return false;
		lazy->joined = true;
		free(up->columns.at);
		free(down->columns.at);
		up->columns = down->columns = (Indices){0};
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
	const Node node = side->lists.at[side->owners[row_of(side, column_cell(pair.low))] + NODE];
	return (struct recipe){.book = &lazy->up.book, .node = node + (side->cones ? lazy->shift : 0), .factor = 1};
}

static void free_side(struct side *side)
{
	free(side->columns.at);
	free(side->owners);
	free(side->ordinary);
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
