#include "filters/conereduce/lazy_half.h"

#include "common/base/invariant.h"

/* A column of R is these words, and then its list without the pivot. A half that logs nothing has no
 * NODE. Over fields other than Z/2 the column's cancelling scale comes just before the list. */
enum { SIZE, NODE };

/* Marks a column of R that is a cell whose own boundary is reduced, as most are, and was not stored. */
#define UNREDUCED 0x80000000U

static Column row_column(const struct half *half, uint32_t row)
{
	const struct cone *cone = half->problem->cone;
	return half->cones ? cone_column(cone->cell_at.at[row]) : base_column((uint32_t)cone->cells.count - 1 - row);
}

static void add_birth_row(struct half *half, Cell cell, bool binary)
{
	const struct chapter *chapter = half->problem->choice.chapter;
	const uint32_t plug = chapter_plug(chapter, cell);
	if (plug != NONE && !chapter->plugs.at[plug].born_open)
		working_add(&half->working, birth_row(half, plug), 1, binary);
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

/* The row from which on the work on a column is cut work. Among the cells' rows there is none, since their order is
 * known; but the whole run has no opening, and would not match a cone that lasts in the same way. */
static uint32_t first_cut_row(const struct half *half, Column column)
{
	const struct cone *cone = half->problem->cone;
	if (half->cones)
		return cone->clock.steps + 1;
	const Step step = column_step(cone, column);
	return step <= half->problem->choice.chapter->opening || step > cone->clock.steps ? 0 : NONE;
}

/* Reduces the working column, whose rows are not below `from`, as the given column of the filtration.
 * Returns false if it vanishes. */
static ALWAYS_INLINE bool reduce_working(struct half *half, uint32_t from, Column column, Column own, bool binary)
{
	const struct working_column working = half->working;
	const uint32_t cut_from = first_cut_row(half, column);
	Work before_cut = half->work;
	size_t logged_before_cut = half->log.parts.count;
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
		before_cut = low.index < cut_from ? half->work : before_cut;
		logged_before_cut = low.index < cut_from ? half->log.parts.count : logged_before_cut;
	}
	half->cut_work += half->work - before_cut;
	half->held += (Work)WORD_WORK * (half->log.parts.count - logged_before_cut) << !binary;
	if (low.index == NONE)
		return false;
	const uint32_t at = store_column(half, &working, low, own, binary);
	record_pair(half, low.index, column, at);
	if (low.index >= cut_from)
		half->held += (Work)WORD_WORK * half->lists.at[at + SIZE];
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

static bool may_go_on(const struct half *half, Work limit)
{
	return half->work <= limit && MAX(half->cut_work, half->held) <= half->problem->budget;
}

static ALWAYS_INLINE void reduce_columns(struct half *half, Work limit, bool binary)
{
	/* Invariant: the columns before `next` are reduced: no two have the same low. */
	for (; half->next < half->columns.count && may_go_on(half, limit); half->next++) {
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
		if (half->birth_rows)
			add_birth_row(half, cell, binary);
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
		if (half->cones == (bar->type == BAR_OC)) {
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
		else if (death && half->birth_rows && cone_inserts(cone, death) &&
			 continues_closed_birth(half->problem->choice.chapter, birth))
			ordinary[cone->cell_at.at[death]] = true;
	}
	return ordinary;
}

static void open_half(struct half *half)
{
	const struct cone *cone = half->problem->cone;
	const size_t plugs = half->problem->choice.chapter->plugs.count;
	const size_t rows = half->cones ? cone->cell_at.count : cone->cells.count + plugs;
	half->birth_rows = half->pairs_known && !half->cones && half->problem->chosen_cuts;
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

struct half half_new(const struct problem *problem, bool cones, const Bars *bars)
{
	struct half half = {.problem = problem, .cones = cones, .pairs_known = bars != NULL};
	find_limits(&half, bars);
	return half;
}

void half_advance(struct half *half, Work limit)
{
	if (!half->column_with_low)
		open_half(half);
	/* Invariant: the dimensions above `dim` are reduced, and their lows are cleared from its columns. */
	while (half->dim >= 0 && may_go_on(half, limit))
		if (half->next < half->columns.count && half->problem->field == 2)
			reduce_columns(half, limit, true);
		else if (half->next < half->columns.count)
			reduce_columns(half, limit, false);
		else if (--half->dim >= 0)
			list_columns(half);
}

void half_reduce_cone(struct half *base, uint32_t from, Cell cell)
{
	if (base->problem->field == 2)
		reduce_working(base, from, cone_column(cell), NONE, true);
	else
		reduce_working(base, from, cone_column(cell), NONE, false);
}

Node half_node(const struct half *half, uint32_t row)
{
	INVARIANT(half->column_with_low[row] && !(half->column_with_low[row] & UNREDUCED));
	return half->lists.at[half->column_with_low[row] + NODE];
}

void half_free(struct half *half)
{
	free(half->columns.at);
	free(half->column_with_low);
	free(half->ordinary);
	free(half->lists.at);
	free(half->unpaired.at);
	working_free(&half->working);
	log_free(&half->log);
}
