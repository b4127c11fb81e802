#include "filters/conereduce/lazy.h"

#include "common/base/threads.h"

/* A column of R is these words, and then its list without the pivot. A half that logs nothing has no
 * NODE. Over fields other than Z/2 the column's cancelling scale comes just before the list. */
enum { SIZE, NODE };

/* Marks a column of R that is a cell whose own boundary is reduced, as most are, and was not stored. */
#define UNREDUCED 0x80000000U

/* One of the two ordinary reductions: of the base, the cells by rising IN, or of the cones by falling OUT.
 * Its rows are numbered so that the last one is least. */
struct half {
	const struct problem *problem;
	bool cones, pairs_known;
	bool logs;
	bool logs_own;			/* also its own columns, and not just the cones that are matched among them */
	uint64_t limits[DIM_LIMIT + 1]; /* columns of this rank and later are not needed */
	bool *ordinary;			/* with the pairs known, only these cells' columns are needed */
	int dim;			/* falls, as clearing needs; -1 when all is done */
	Indices columns;		/* the cells of that dimension, in the order of the filtration */
	size_t next, work;
	uint32_t
		*column_with_low; /* for each row, where the column with that pivot is in `lists`; or UNREDUCED; or 0 */
	Indices lists;
	ARRAY(struct unpaired {
		Cell cell;
		Node node;
	}) unpaired; /* the cones whose cone rows vanish */
	struct working_column working;
	struct addition_log log;
	char apart[64]; /* keeps the two threads' cache lines apart */
};

struct lazy {
	const struct problem *problem;
	struct half base, cones;
	size_t work_limit;
	bool joined; /* both halves are done; for chains, the cones' nodes are copied to the cells' log, `shift` further
			on */
	Node shift;
	size_t matched;
	struct working_column weights;
	Chain cycle;
};

static uint32_t row_of(const struct half *half, Cell cell)
{
	const struct cone *cone = half->problem->cone;
	return half->cones ? cone->cells.at[cell].out : (uint32_t)cone->cells.count - 1 - cell;
}

static Column row_column(const struct half *half, uint32_t row)
{
	const struct cone *cone = half->problem->cone;
	return half->cones ? cone_column(cone->cell_at.at[row]) : base_column((uint32_t)cone->cells.count - 1 - row);
}

/* The pivot of a cell's boundary, if just one face has that row. Its coefficient is 0 otherwise. */
static ALWAYS_INLINE struct term boundary_pivot(const struct half *half, Cell cell, bool binary)
{
	const struct cone *cone = half->problem->cone;
	struct term pivot = {NONE, 0};
	FOR_FACES (entry, cone, cell) {
		const uint32_t row = row_of(half, cone_face(cone, entry));
		const Coef coef = cone_face_coef(cone, entry, binary ? 2 : half->working.field);
		pivot.coef = row < pivot.index ? coef : row == pivot.index ? 0 : pivot.coef;
		pivot.index = MIN(pivot.index, row);
	}
	return pivot;
}

/* Adds a multiple of a cell's boundary, all but one row. */
static ALWAYS_INLINE void add_boundary(struct half *half, Cell cell, Coef factor, uint32_t skipped, bool binary)
{
	const struct cone *cone = half->problem->cone;
	FOR_FACES (entry, cone, cell) {
		const uint32_t row = row_of(half, cone_face(cone, entry));
		const Coef coef = cone_face_coef(cone, entry, binary ? 2 : half->working.field);
		if (coef && row != skipped)
			working_add(&half->working, row, (uint64_t)factor * coef, binary);
		half->work++;
	}
}

static void record_pair(struct half *half, uint32_t row, Column column, uint32_t owner)
{
	const struct cone *cone = half->problem->cone;
	if (!half->pairs_known) /* otherwise the other half may be reading them */
		pairing_add(half->problem->deaths, half->cones ? row : column_step(cone, row_column(half, row)),
			    column_step(cone, column));
	half->column_with_low[row] = owner;
	half->work += PIVOT_WORK;
}

/* Cancels the working column's low by a column of R that is a cell's own boundary. */
static ALWAYS_INLINE void add_unreduced_column(struct half *half, Cell cell, struct term low, bool binary)
{
	const Field field = half->working.field;
	const Coef scale = binary ? 1 : cancelling_scale(field, boundary_pivot(half, cell, false).coef);
	add_boundary(half, cell, field_multiply(field, low.coef, scale), low.index, binary);
}

/* The words before a stored column's list. */
static ALWAYS_INLINE size_t head_size(const struct half *half, bool binary)
{
	return 1 + (size_t)half->logs + !binary;
}

/* Cancels it by a stored column of R, and logs the same addition for V. */
static ALWAYS_INLINE void add_stored_column(struct half *half, const struct working_column *working,
					    const uint32_t *column, Coef low, bool binary)
{
	const size_t head = head_size(half, binary);
	const Coef factor = binary ? 1 : field_multiply(working->field, low, column[head - 1]);
	working_add_list(working, column + head, column[SIZE], factor, binary);
	if (half->logs && column[NODE] != NONE)
		log_add(&half->log, column[NODE], factor, binary);
	half->work += column[SIZE] >> !binary;
}

/* Empties the working column, whose low is popped, into a new column of R. Returns its place. */
static ALWAYS_INLINE uint32_t store_column(struct half *half, const struct working_column *working, struct term low,
					   Column own, bool binary)
{
	const uint32_t at = narrow_index(2 * half->lists.count, "terms of R") / 2;
	PUSH(half->lists, 0);
	if (half->logs)
		PUSH(half->lists, half->logs_own || own == NONE ? log_close(&half->log, own) : NONE);
	if (!binary)
		PUSH(half->lists, cancelling_scale(working->field, low.coef));
	for (struct term term = low; (term = working_pop(working, term.index, binary)).index != NONE;) {
		PUSH(half->lists, term.index);
		if (!binary)
			PUSH(half->lists, term.coef);
	}
	half->lists.at[at + SIZE] = (uint32_t)(half->lists.count - at - head_size(half, binary));
	half->work += half->lists.at[at + SIZE];
	return at;
}

/* Reduces the working column, whose rows are not below `from`, as the given column of the filtration.
 * Returns false if it vanishes. */
static ALWAYS_INLINE bool reduce_working(struct half *half, uint32_t from, Column column, Column own, bool binary)
{
	const struct working_column working = half->working;
	struct term low = working_pop(&working, from, binary);
	/* Invariant: `low` and the working column together are R = DV for the log's open node as V. A
	 * column is added only while it has the same low, which is what makes the reduction lazy. */
	for (; low.index != NONE && half->column_with_low[low.index]; low = working_pop(&working, low.index, binary)) {
		const uint32_t other = half->column_with_low[low.index];
		half->work += PIVOT_WORK;
		if (other & UNREDUCED)
			add_unreduced_column(half, other - UNREDUCED, low, binary);
		else
			add_stored_column(half, &working, half->lists.at + other, low.coef, binary);
	}
	if (low.index == NONE)
		return false;
	record_pair(half, low.index, column, store_column(half, &working, low, own, binary));
	return true;
}

/* Asks for what the coming columns will read, one link of the way for every few columns. */
static ALWAYS_INLINE void look_ahead(const struct half *half)
{
	const struct cone *cone = half->problem->cone;
	const Cell *coming = half->columns.at + half->next;
	if (half->next + 32 >= half->columns.count)
		return;
	PREFETCH(&cone->cells.at[coming[32]]);
	PREFETCH(cone->faces.at + cone->cells.at[coming[24]].faces);
	FOR_FACES (entry, cone, coming[16])
		PREFETCH(&cone->cells.at[cone_face(cone, entry)]);
	FOR_FACES (entry, cone, coming[8])
		PREFETCH(&half->column_with_low[row_of(half, cone_face(cone, entry))]);
}

static ALWAYS_INLINE void reduce_columns(struct half *half, size_t work_limit, bool binary)
{
	/* Invariant: the columns before `next` are reduced: no two have the same low. */
	for (; half->next < half->columns.count && half->work <= work_limit; half->next++) {
		const Cell cell = half->columns.at[half->next];
		const Column column = half->cones ? cone_column(cell) : base_column(cell);
		look_ahead(half);
		if (half->next % 4096 == 0)
			report_progress("columns reduced", half->next, half->columns.count);

		const struct term pivot = boundary_pivot(half, cell, binary);
		if (!half->logs_own && pivot.coef && !half->column_with_low[pivot.index]) {
			record_pair(half, pivot.index, column, UNREDUCED + cell);
			continue;
		}
		add_boundary(half, cell, 1, NONE, binary);
		if (reduce_working(half, pivot.index, column, column, binary))
			continue;
		if (half->cones)
			APPEND(half->unpaired, (struct unpaired){cell, log_close(&half->log, column)});
		else
			log_discard(&half->log);
	}
}

static void find_limits(struct half *half, const Bars *bars)
{
	const struct cone *cone = half->problem->cone;
	uint64_t *limits = half->limits;
	for (unsigned dim = 0; dim <= DIM_LIMIT; dim++)
		limits[dim] = bars ? 0 : UINT64_MAX;
	for (size_t i = 0; bars && i < bars->count; i++) {
		const struct bar *bar = &bars->at[i];
		if (bar->type == (half->cones ? BAR_OC : BAR_CO)) {
			const Column column = step_column(cone, half->cones ? bar->birth : bar->death);
			limits[bar->dim + 1] = MAX(limits[bar->dim + 1], (uint64_t)column_rank(cone, column) + 1);
		}
	}
}

/* With the pairs known, only the columns of ordinary pairs matter: no other is ever added to one. */
static bool *find_ordinary(const struct half *half)
{
	const struct cone *cone = half->problem->cone;
	bool *ordinary = NEW(bool, cone->cells.count);
	for (Step birth = 1; birth < cone->cell_at.count; birth++) {
		const Step death = half->problem->deaths[birth];
		if (death && cone_inserts(cone, birth) != half->cones && cone_inserts(cone, death) != half->cones)
			ordinary[cone->cell_at.at[half->cones ? birth : death]] = true;
	}
	return ordinary;
}

static void open_half(struct half *half)
{
	const struct cone *cone = half->problem->cone;
	const size_t rows = half->cones ? cone->cell_at.count : cone->cells.count;
	half->logs_own = half->cones || half->problem->chains; /* the matching needs the cones' chains */
	half->logs = half->logs_own || half->problem->last_cycles;
	half->ordinary = half->pairs_known ? find_ordinary(half) : NULL;
	half->dim = cone->top + 1;
	half->column_with_low = NEW(uint32_t, rows);
	half->working = working_new(half->problem->field, rows, false);
	PUSH(half->lists, 0);
}

/* Clearing: the column of a cell that is a pivot would vanish. So the cones' order comes from
 * sorting those that are left, through the bits of the empty working column. */
static void list_columns(struct half *half)
{
	const struct cone *cone = half->problem->cone;
	const uint32_t last_row = (uint32_t)cone->cell_at.count - 1;
	half->columns.count = half->next = 0;
	for (Cell cell = 0; cell < cone->cells.count && half->limits[half->dim]; cell++) {
		const struct cell *coming = &cone->cells.at[MIN((size_t)cell + 64, cone->cells.count - 1)];
		PREFETCH(&half->column_with_low[half->cones && coming->dim == half->dim ? coming->out : 0]);
		if (cone->cells.at[cell].dim != half->dim || half->column_with_low[row_of(half, cell)] ||
		    (half->ordinary && !half->ordinary[cell]) ||
		    column_rank(cone, 2 * cell + half->cones) >= half->limits[half->dim])
			continue;
		if (half->cones)
			working_mark(&half->working, last_row - row_of(half, cell));
		else
			PUSH(half->columns, cell);
	}
	for (uint32_t index = 0; (index = working_pop_index(&half->working, index)) != NONE;)
		PUSH(half->columns, cone->cell_at.at[last_row - index]);
	if (!half->cones || half->problem->chains || half->problem->last_cycles)
		return;
	/* From now on the finished cones only clear; of their log, the matching needs no more than this. */
	half->lists.count = 1;
	half->log.nodes.count = half->unpaired.count ? (size_t)half->unpaired.at[half->unpaired.count - 1].node + 1 : 0;
	log_discard(&half->log);
}

static void advance_half(void *context, size_t task, unsigned worker)
{
	struct lazy *lazy = context;
	struct half *half = task ? &lazy->cones : &lazy->base;
	(void)worker;
	if (!half->column_with_low)
		open_half(half);
	/* Invariant: the dimensions above `dim` are reduced, and their lows are cleared from its columns. */
	while (half->dim >= 0 && half->work <= lazy->work_limit / 2)
		if (half->next < half->columns.count && lazy->problem->field == 2)
			reduce_columns(half, lazy->work_limit / 2, true);
		else if (half->next < half->columns.count)
			reduce_columns(half, lazy->work_limit / 2, false);
		else if (--half->dim >= 0)
			list_columns(half);
}

/* A cone whose cone rows vanish has a cycle of cells left, which is reduced among the cells' columns. */
static void match(struct lazy *lazy, Cell cell, Node node)
{
	struct half *base = &lazy->base;
	const bool binary = lazy->problem->field == 2;
	uint32_t from = NONE;
	lazy->cycle.count = 0;
	base->work += log_expand(&lazy->cones.log, &lazy->weights, &(struct expansion){node, 0, &lazy->cycle}, 1);
	base->work += PIVOT_WORK * lazy->cycle.count;
	for (size_t i = 0; i < lazy->cycle.count; i++) {
		const uint32_t row = row_of(base, column_cell(lazy->cycle.at[i].index));
		from = MIN(from, row);
		working_add(&base->working, row, lazy->cycle.at[i].coef, binary);
	}
	if (base->logs)
		log_add(&base->log, node + lazy->shift, 1, binary);
	if (binary)
		reduce_working(base, from, cone_column(cell), NONE, true);
	else
		reduce_working(base, from, cone_column(cell), NONE, false);
}

struct lazy *lazy_new(const struct problem *problem, const Bars *bars)
{
	struct lazy *lazy = NEW(struct lazy, 1);
	lazy->problem = problem;
	lazy->base = (struct half){.problem = problem, .pairs_known = bars != NULL};
	lazy->cones = (struct half){.problem = problem, .cones = true, .pairs_known = bars != NULL};
	find_limits(&lazy->base, bars);
	find_limits(&lazy->cones, bars);
	return lazy;
}

bool lazy_advance(struct lazy *lazy, size_t work_limit)
{
	struct half *base = &lazy->base, *cones = &lazy->cones;
	const struct bar_choice *choice = &lazy->problem->choice;
	if (!lazy->joined) {
		lazy->work_limit = work_limit;
		parallel_for(lazy->problem->threads, 2, advance_half, lazy);
		if (base->dim >= 0 || cones->dim >= 0)
			return false;
		lazy->joined = true;
		free(base->columns.at);
		free(cones->columns.at);
		base->columns = cones->columns = (Indices){0};
		lazy->weights = working_new(lazy->problem->field, cones->log.nodes.count, true);
		if (base->logs)
			lazy->shift = log_append(&base->log, &cones->log);
	}
	/* Invariant: the cones before `matched` are reduced in the whole matrix, with their lows in the base. */
	for (; lazy->matched < cones->unpaired.count && base->work + cones->work <= work_limit; lazy->matched++) {
		const struct unpaired unpaired = cones->unpaired.at[lazy->matched];
		const Dim dim = lazy->problem->cone->cells.at[unpaired.cell].dim;
		report_progress("cycles matched", lazy->matched, cones->unpaired.count);
		if (choice_has_dim(choice, dim) || (dim && choice_has_dim(choice, dim - 1U))) /* cc or oo */
			match(lazy, unpaired.cell, unpaired.node);
	}
	return lazy->matched == cones->unpaired.count;
}

struct chain_plan lazy_plan(const struct lazy *lazy, struct pair pair)
{
	const struct half *half = is_cone(pair.low) ? &lazy->cones : &lazy->base;
	const Node node = half->lists.at[half->column_with_low[row_of(half, column_cell(pair.low))] + NODE];
	return (struct chain_plan){.log = &lazy->base.log, .node = node + (half->cones ? lazy->shift : 0), .factor = 1};
}

static void free_half(struct half *half)
{
	free(half->columns.at);
	free(half->column_with_low);
	free(half->ordinary);
	free(half->lists.at);
	free(half->unpaired.at);
	working_free(&half->working);
	log_free(&half->log);
}

void lazy_free(struct lazy *lazy)
{
	if (!lazy)
		return;
	free_half(&lazy->base);
	free_half(&lazy->cones);
	working_free(&lazy->weights);
	free(lazy->cycle.at);
	free(lazy);
}
