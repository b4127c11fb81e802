#include "filters/conejoin/crossing.h"

#include "common/base/sort.h"
#include "filters/conejoin/cut_matrix.h"

struct passing {
	struct join *join;
	size_t piece;
	const struct piece_file *file;
	const struct piece_end *left, *right;
	struct crossing_bars *after;
	struct step_index through; /* the births of the right bars that are left bars too */
	Indices through_bars;
	Field field;
	Chain reduced, cycle;
};

static _Noreturn void refuse_cycles(const struct passing *passing, unsigned dim)
{
	fail_at((struct place){passing->file->head.file, 0},
		"the cycles of dimension %u at the start of this piece do not fit those of the piece before, so one of "
		"the two is damaged",
		dim);
}

static void add_crossing(struct passing *passing, const struct timed_bar *bar, struct origin origin,
			 const struct term *cycle, size_t size)
{
	struct crossing_bars *after = passing->after;
	struct crossing_bar crossing = {*bar, origin, (uint32_t)after->cycles.count, 0};
	crossing.bar.birth.time = decimal_keep(&after->times, bar->birth.time);
	for (size_t i = 0; i < size; i++)
		PUSH(after->cycles, cycle[i]);
	crossing.last_term = narrow_index(after->cycles.count, "terms of cycles");
	APPEND(after->bars, crossing);
}

static const struct term *cycle_from(const Chain *cycles, uint32_t first_term)
{
	return cycles->count ? cycles->at + first_term : NULL;
}

/* ---- the bars that come over the cut ---- */

/* The column has the left bars that the crossing bar is made of, of which only the through bars last to the end. */
static void go_through(struct passing *passing, const struct timed_bar *bar, struct origin origin)
{
	const struct piece_end *left = passing->left, *right = passing->right;
	size_t i = 0;
	passing->cycle.count = 0;
	for (; i < passing->reduced.count; i++) {
		const struct term term = passing->reduced.at[i];
		const struct timed_bar *part = &left->bars.at[term.index - left_bar_item(left, 0)].bar;
		if (!never_dies(part))
			break;
		const uint32_t found = step_index_find(&passing->through, part->birth.step);
		const struct end_bar *last = found == NONE ? NULL : &right->bars.at[passing->through_bars.at[found]];
		if (!last || last->bar.dim != bar->dim)
			refuse_cycles(passing, bar->dim);
		for (uint32_t j = last->first_term; j < last->last_term; j++)
			PUSH(passing->cycle,
			     (struct term){right->cycles.at[j].index,
					   field_multiply(passing->field, term.coef, right->cycles.at[j].coef)});
	}
	if (i > 1)
		chain_normalize(&passing->cycle, passing->field);
	add_crossing(passing, bar, origin, passing->cycle.at, passing->cycle.count);
}

/* The cells that are still in the column last as long as the bar. */
static void die_with(struct passing *passing, struct timed_bar bar, const struct cut_matrix *matrix,
		     struct reduced_column column)
{
	const struct timed_bar *pivot = &passing->left->bars.at[column.left_bar].bar;
	const struct opening_cells *cells = matrix->cells;
	struct join *join = passing->join;
	bar.death = joined_moment(&join->pieces, passing->file, pivot->death);
	bar.type = (uint8_t)bar_type_of(bar.type == BAR_OC, pivot->type != BAR_CC);
	if (!choice_wants(&join->choice, &bar))
		return;
	passing->cycle.count = passing->reduced.count = 0;
	if (join->pieces.chains && bar.type == BAR_CC)
		cut_matrix_terms(matrix, column, &passing->reduced);
	for (size_t i = 0; i < passing->reduced.count; i++) {
		const struct term term = passing->reduced.at[i];
		if (term.index < left_bar_item(passing->left, 0))
			PUSH(passing->cycle,
			     (struct term){cells->by_number.at[cells->going.at[term.index]], term.coef});
	}
	choice_add_joined(&join->choice, &bar, passing->piece, (struct origin){.node = column.node}, &passing->cycle);
}

/* Rises as the key falls: open births from youngest to oldest, and then closed ones from oldest to youngest. */
static uint64_t falling_key(const void *context, uint32_t index)
{
	const struct timed_bar *bar = &((const struct crossing_bar *)context)[index].bar;
	return bar->type == BAR_OC ? LONG_STEP_LIMIT - bar->birth.step : LONG_STEP_LIMIT + bar->birth.step;
}

static int by_falling_dim_and_key(const void *context, uint32_t a, uint32_t b)
{
	const struct crossing_bar *bars = context;
	return bars[a].bar.dim != bars[b].bar.dim ? ORDER(bars[b].bar.dim, bars[a].bar.dim)
						  : ORDER(falling_key(context, a), falling_key(context, b));
}

static void cross_dimension(struct passing *passing, const struct crossing_bars *before, const uint32_t *order,
			    size_t count, struct addition_log *log)
{
	const struct piece_end *left = passing->left;
	const Dim dim = before->bars.at[*order].bar.dim;
	struct cut_matrix matrix = {.left = left, .field = passing->field, .log = log, .cells = &left->dims[dim]};
	if (!cut_matrix_open(&matrix, dim))
		refuse_cycles(passing, dim);
	for (size_t i = 0; i < count; i++) {
		const struct crossing_bar *crossing = &before->bars.at[order[i]];
		const struct reduced_column column =
			cut_matrix_add(&matrix, order[i], cycle_from(&before->cycles, crossing->first_term),
				       crossing->last_term - crossing->first_term);
		if (column.left_bar == NONE)
			refuse_cycles(passing, dim);
		if (never_dies(&left->bars.at[column.left_bar].bar)) {
			cut_matrix_terms(&matrix, column, &passing->reduced);
			go_through(passing, &crossing->bar, (struct origin){.node = column.node});
		} else {
			die_with(passing, crossing->bar, &matrix, column);
		}
	}
	cut_matrix_close(&matrix);
}

static void cross_cut(struct passing *passing, const struct crossing_bars *before)
{
	struct join *join = passing->join;
	const EndBars *left_bars = &passing->left->bars;
	struct cut_log cut = {.cells = left_bar_item(passing->left, 0)};
	size_t counts[DIM_LIMIT + 1] = {0}, left_counts[DIM_LIMIT + 1] = {0}, done = 0;
	for (size_t i = 0; i < before->bars.count; i++) {
		counts[before->bars.at[i].bar.dim]++;
		APPEND(cut.crossing, before->bars.at[i].origin);
	}
	for (size_t i = 0; i < left_bars->count; i++) {
		left_counts[left_bars->at[i].bar.dim]++;
		PUSH(cut.left_births, left_bars->at[i].bar.birth.step);
	}
	uint32_t *order = sorted_order(before->bars.count, by_falling_dim_and_key, before->bars.at);
	for (unsigned dim = DIM_LIMIT + 1; dim--; done += counts[dim]) {
		if (counts[dim] != left_counts[dim])
			refuse_cycles(passing, dim);
		if (counts[dim])
			cross_dimension(passing, before, order + done, counts[dim],
					join->pieces.chains ? &cut.log : NULL);
	}
	if (join->pieces.chains)
		join->pieces.files.at[passing->piece].log_at = journal_put_log(&join->journal, &cut);
	free(order);
	cut_log_free(&cut);
}

/* ---- the piece's own ---- */

/* In the first piece no bar is older than the opening. */
static void take_first_bars(const struct passing *passing)
{
	struct join *join = passing->join;
	for (size_t i = 0; i < passing->left->bars.count; i++) {
		struct timed_bar bar = passing->left->bars.at[i].bar;
		bar.birth = joined_moment(&join->pieces, passing->file, bar.birth);
		bar.death = joined_moment(&join->pieces, passing->file, bar.death);
		if (!never_dies(&bar) && choice_wants(&join->choice, &bar))
			choice_add_joined(&join->choice, &bar, 0, (struct origin){.own_birth = bar.birth.step},
					  &(Chain){0});
	}
}

static void take_right_bars(struct passing *passing)
{
	const struct piece_end *right = passing->right;
	for (uint32_t i = 0; i < right->bars.count; i++) {
		const struct end_bar *own = &right->bars.at[i];
		struct timed_bar bar = own->bar;
		if (passing->piece && bar.birth.step <= passing->file->opening) {
			step_index_add(&passing->through, bar.birth.step);
			PUSH(passing->through_bars, i);
			continue;
		}
		bar.birth = joined_moment(&passing->join->pieces, passing->file, bar.birth);
		add_crossing(passing, &bar, (struct origin){.own_birth = own->bar.birth.step},
			     cycle_from(&right->cycles, own->first_term), own->last_term - own->first_term);
	}
}

void cross_piece(struct join *join, size_t piece, const struct piece_end *left, const struct piece_end *right,
		 const struct crossing_bars *before, struct crossing_bars *after)
{
	struct passing passing = {.join = join,
				  .piece = piece,
				  .file = &join->pieces.files.at[piece],
				  .left = left,
				  .right = right,
				  .after = after,
				  .field = join->pieces.header.field};
	after->bars.count = after->cycles.count = 0;
	arena_clear(&after->times);
	take_right_bars(&passing);
	if (piece)
		cross_cut(&passing, before);
	else
		take_first_bars(&passing);
	step_index_clear(&passing.through);
	free(passing.through_bars.at);
	free(passing.reduced.at);
	free(passing.cycle.at);
}

void crossing_finish(struct join *join, const struct crossing_bars *last)
{
	for (size_t i = 0; i < last->bars.count; i++)
		if (choice_wants(&join->choice, &last->bars.at[i].bar))
			choice_add_joined(&join->choice, &last->bars.at[i].bar, join->pieces.files.count - 1,
					  last->bars.at[i].origin, &(Chain){0});
}

void crossing_free(struct crossing_bars *crossing)
{
	free(crossing->bars.at);
	free(crossing->cycles.at);
	arena_free(&crossing->times);
}
