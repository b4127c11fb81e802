#include "filters/conejoin/chains.h"

#include "common/base/radix_sort.h"
#include "filters/conejoin/piece_cells.h"

/* A chosen bar whose chain is built from its death back to the end of the current piece. */
struct growing {
	struct joined_bar *joined;
	Chain columns; /* what it is in the current piece, beside its shares: nodes of the cut at the start */
	Chain bridge;  /* over the opening */
	Chain terms;   /* in the current piece, over its cells */
	size_t normal; /* their count when they were last added up */
};

/* A multiple of one of the current piece's own bars. */
typedef ARRAY(struct share {
	LongStep own_birth;
	uint32_t growing;
	Coef factor;
}) Shares;

struct builder {
	struct join *join;
	Field field;
	size_t piece;
	ARRAY(struct growing) bars; /* by falling death */
	Shares shares, earlier;	    /* in this piece, and in the one before */
	struct cut_log cut;
	struct piece_cells cells;
	Chain expanded[EXPANSIONS_A_PASS], own_terms;
	Indices active; /* the bars that may have a part in this piece */
};

static uint64_t by_own_birth(const void *item)
{
	const struct share *share = item;
	return share->own_birth;
}

static void add_origin(struct builder *builder, Shares *shares, uint32_t growing, struct origin origin, Coef factor)
{
	if (origin.own_birth)
		APPEND(*shares, (struct share){origin.own_birth, growing, factor});
	else
		PUSH(builder->bars.at[growing].columns, (struct term){origin.node, factor});
}

static bool is_born_by(const struct builder *builder, const struct growing *bar, size_t piece)
{
	return bar->joined->bar.birth.step <= builder->join->pieces.files.at[piece].before;
}

/* ---- the cut at the start of a piece ---- */

/* The boundaries, first cycles and crossing cycles that make a reduced column add up to whatever is at rest. So the
 * bar goes on as minus those left bars. All that is older than the bar is left out. */
static void split_column(struct builder *builder, uint32_t growing, const Chain *items)
{
	const struct cut_log *cut = &builder->cut;
	const LongStep cells = cut->cells;
	struct growing *bar = &builder->bars.at[growing];
	const bool crosses = is_born_by(builder, bar, builder->piece);
	for (const struct term *term = items->at; term != items->at + items->count; term++)
		if (term->index >= cells && term->index - cells < cut->left_births.count)
			APPEND(builder->shares, (struct share){cut->left_births.at[term->index - cells], growing,
							       field_negate(builder->field, term->coef)});
		else if (crosses && term->index < cells)
			PUSH(bar->bridge, *term);
		else if (crosses)
			add_origin(builder, &builder->earlier, growing,
				   cut->crossing.at[term->index - cells - cut->left_births.count], term->coef);
}

/* Each bar's columns become one more node of the log. */
static void split_columns(struct builder *builder)
{
	struct addition_log *log = &builder->cut.log;
	Indices waiting = {0};
	journal_get_log(&builder->join->journal, builder->join->pieces.files.at[builder->piece].log_at, &builder->cut);
	const Node first_node = (Node)log->nodes.count;
	for (size_t i = 0; i < builder->active.count; i++) {
		Chain *columns = &builder->bars.at[builder->active.at[i]].columns;
		if (!columns->count)
			continue;
		for (size_t j = 0; j < columns->count; j++)
			log_add(log, columns->at[j].index, columns->at[j].coef, builder->field == 2);
		log_close(log, NONE);
		columns->count = 0;
		PUSH(waiting, builder->active.at[i]);
	}
	struct working_column weights = working_new(builder->field, log->nodes.count, true);
	for (size_t first = 0; first < waiting.count; first += EXPANSIONS_A_PASS) {
		const size_t count = MIN(waiting.count - first, (size_t)EXPANSIONS_A_PASS);
		struct expansion expansions[EXPANSIONS_A_PASS];
		for (size_t i = 0; i < count; i++) {
			builder->expanded[i].count = 0;
			expansions[i] = (struct expansion){first_node + (Node)(first + i), 0, &builder->expanded[i]};
		}
		log_expand(log, &weights, expansions, count, &(struct effort){0}, ANY_EFFORT);
		for (size_t i = 0; i < count; i++)
			split_column(builder, waiting.at[first + i], &builder->expanded[i]);
	}
	working_free(&weights);
	free(waiting.at);
}

/* ---- the piece's cells ---- */

/* Cells that are older than a closed birth only change the first cycle, which follows from the last. That one is the
 * sum of the parts' last cycles, taken back to the bar's own death. */
static void add_cell(struct builder *builder, struct growing *bar, struct term term)
{
	const struct cell_record *cell = &builder->cells.places.at[term.index];
	const struct timed_bar *whole = &bar->joined->bar;
	const bool has_last = whole->type == BAR_CC && bar->joined->last_piece == builder->piece;
	if (cell->dim == whole->dim) {
		if (has_last)
			PUSH(bar->terms, term);
	} else if (cell->name <= whole->death.step) {
		if (cell->name > whole->birth.step || whole->type == BAR_OC || whole->type == BAR_OO)
			PUSH(bar->terms, term);
	} else if (has_last) {
		piece_cells_take_off_boundary(&builder->cells, term, &bar->terms);
	}
}

/* Gives the current `p` record to the bars that have a share in it. Returns the count of those shares. */
static size_t share_out(struct builder *builder, struct timed_bar own)
{
	const Shares *shares = &builder->shares;
	const size_t first = RANK(*shares, by_own_birth, own.birth.step),
		     end = RANK(*shares, by_own_birth, own.birth.step + 1);
	if (first < end)
		piece_cells_take_terms(&builder->cells, &own, &builder->own_terms);
	for (size_t i = first; i < end; i++) {
		struct growing *bar = &builder->bars.at[shares->at[i].growing];
		if (bar->joined->bar.dim != own.dim)
			STREAM_FAIL(builder->cells.in, "bar %llu has another dimension at the end of the piece",
				    (unsigned long long)own.birth.step);
		for (size_t j = 0; j < builder->own_terms.count; j++) {
			const struct term term = builder->own_terms.at[j];
			add_cell(builder, bar,
				 (struct term){term.index,
					       field_multiply(builder->field, shares->at[i].factor, term.coef)});
		}
		if (bar->terms.count > 2 * bar->normal + builder->cells.places.count) {
			chain_normalize(&bar->terms, builder->field);
			bar->normal = bar->terms.count;
		}
	}
	return end - first;
}

static void add_opening_cells(struct builder *builder, struct growing *bar, Chain *chain, int dim)
{
	for (size_t i = 0; i < chain->count; i++)
		add_cell(builder, bar,
			 (struct term){piece_cell(&builder->cells, chain->at[i].index + 1, dim), chain->at[i].coef});
	chain->count = 0;
}

static void keep_terms(struct builder *builder, struct growing *bar)
{
	add_opening_cells(builder, bar, &bar->bridge, bar->joined->bar.dim + 1);
	add_opening_cells(builder, bar, &bar->joined->at_rest, bar->joined->bar.dim);
	chain_normalize(&bar->terms, builder->field);
	for (size_t i = 0; i < bar->terms.count; i++)
		PUSH(bar->joined->terms,
		     (struct term){piece_cells_keep(&builder->cells, bar->terms.at[i].index), bar->terms.at[i].coef});
	free(bar->terms.at);
	free(bar->bridge.at);
	bar->terms = bar->bridge = (Chain){0};
	bar->normal = 0;
}

static void read_opening(struct builder *builder)
{
	bool *wanted = NEW(bool, builder->cells.file->opening);
	for (size_t i = 0; i < builder->active.count; i++) {
		const struct growing *bar = &builder->bars.at[builder->active.at[i]];
		for (size_t j = 0; j < bar->bridge.count; j++)
			wanted[bar->bridge.at[j].index] = true;
		for (size_t j = 0; j < bar->joined->at_rest.count; j++)
			wanted[bar->joined->at_rest.at[j].index] = true;
	}
	piece_cells_read_opening(&builder->cells, wanted);
	free(wanted);
}

static void read_piece(struct builder *builder)
{
	struct piece_cells *cells = &builder->cells;
	size_t served = 0;
	SORT(builder->shares, by_own_birth);
	piece_cells_open(cells, builder->join, builder->piece);
	if (builder->piece)
		read_opening(builder);
	for (size_t i = 0; builder->shares.count && i < cells->file->with_end_bars.count; i++) {
		lines_go_to(&cells->in->lines, cells->file->with_end_bars.at[i].start);
		for (struct timed_bar own; piece_cells_next_bar(cells, &own);)
			served += share_out(builder, own);
	}
	if (served != builder->shares.count)
		fail_at((struct place){cells->file->head.file, 0},
			"a bar at an end of the piece has no p record, or two");
	for (size_t i = 0; i < builder->active.count; i++)
		keep_terms(builder, &builder->bars.at[builder->active.at[i]]);
	piece_cells_close(cells);
}

/* ---- all the pieces ---- */

/* Drops the bars that are born after this piece, and adds those that end in it. */
static void turn_to_piece(struct builder *builder)
{
	const struct choice *choice = &builder->join->choice;
	size_t kept = 0;
	for (size_t i = 0; i < builder->active.count; i++)
		if (is_born_by(builder, &builder->bars.at[builder->active.at[i]], builder->piece + 1))
			builder->active.at[kept++] = builder->active.at[i];
	builder->active.count = kept;
	SWAP(Shares, builder->shares, builder->earlier);
	builder->earlier.count = 0;
	while (builder->bars.count < choice->joined.count) {
		struct joined_bar *joined = choice->joined.at[choice->joined.count - 1 - builder->bars.count].joined;
		const uint32_t growing = narrow_index(builder->bars.count, "chosen bars");
		if (joined->last_piece != builder->piece)
			break;
		APPEND(builder->bars, (struct growing){.joined = joined});
		PUSH(builder->active, growing);
		add_origin(builder, &builder->shares, growing, joined->origin, 1);
	}
}

void join_chains(struct join *join)
{
	struct builder builder = {.join = join, .field = join->pieces.header.field};
	for (builder.piece = join->pieces.files.count; builder.piece--;) {
		turn_to_piece(&builder);
		if (!builder.active.count)
			continue;
		if (builder.piece)
			split_columns(&builder);
		read_piece(&builder);
		report_progress("pieces traced back", join->pieces.files.count - builder.piece,
				join->pieces.files.count);
	}
	for (size_t i = 0; i < builder.bars.count; i++) {
		chain_normalize(&builder.bars.at[i].joined->terms, builder.field);
		free(builder.bars.at[i].columns.at);
	}
	for (size_t i = 0; i < EXPANSIONS_A_PASS; i++)
		free(builder.expanded[i].at);
	free(builder.bars.at);
	free(builder.shares.at);
	free(builder.earlier.at);
	free(builder.own_terms.at);
	free(builder.active.at);
	cut_log_free(&builder.cut);
	piece_cells_free(&builder.cells);
}
