#include "filters/conereduce/piece_output.h"

#include "common/text/output.h"
#include "filters/conereduce/chain_builder.h"
#include "filters/conereduce/chapter_output.h"
#include "filters/conereduce/first_cycle.h"
#include "formats/streams/piece_records.h"

/* ---- cells ---- */

static uint64_t chosen_dims(const struct bar_choice *choice)
{
	uint64_t dims = 0;
	for (unsigned dim = 0; dim <= DIM_LIMIT; dim++)
		dims |= choice_has_dim(choice, dim) ? bit(dim) : 0;
	return dims;
}

/* Cycles need the cells of the chosen dimensions. Chains also need those of the next, and all their faces. */
static uint64_t needed_dims(const struct bar_choice *choice)
{
	uint64_t dims = chosen_dims(choice);
	for (uint64_t lower = dims << 1 | dims; choice->with_chains && lower; lower >>= 1)
		dims |= lower;
	return dims;
}

static struct end_complex find_end_complex(const struct bar_choice *choice, bool opening)
{
	const struct chapter *chapter = choice->chapter;
	Indices cells = {0};
	for (Cell cell = 0; cell < (opening ? chapter->piece_opening : chapter->cone.cells.count); cell++)
		if (opening || cell_lasts(&chapter->cone, cell))
			PUSH(cells, cell);
	const struct end_complex complex = end_complex_of(&chapter->cone, &cells, needed_dims(choice));
	free(cells.at);
	return complex;
}

/* The `f` records. The join wants few of them, so there are jumps over each group, and over them all. */
static void write_opening_cells(const struct cone *cone, Cell count, uint64_t dims)
{
	enum { CELLS_A_JUMP = 512 };
	Text text = {0};
	for (size_t written = 0, group = 0; count--;) {
		if (!(dims & bit(cone->cells.at[count].dim)))
			continue;
		if (!count)
			insert_jump(&text, 0, 'f', 1);
		else if (++written % CELLS_A_JUMP == 0)
			insert_jump(&text, group, 'f', count + 1);
		put_tag_and_moment(&text, 'f', &(struct moment){.step = count + 1});
		put_dim_and_label(&text, cone->cells.at[count].dim, cone_label(cone, count));
		FOR_FACES (entry, cone, count)
			put_term(&text, face_integer(cone, entry), cone_face(cone, entry) + 1);
		put_char(&text, '\n');
		group = written % CELLS_A_JUMP ? group : text.count;
	}
	put_string(&text, text.count ? "e\n" : "");
	output_take(&text);
	free(text.at);
}

static void put_complex_record(Text *text, char tag, const struct end_complex *complex)
{
	put_format(text, "%c %zu %llu\n", tag, complex->cells, (unsigned long long)complex->fingerprint);
}

/* The steps that insert the numbered cells. */
static void put_insertions(Text *text, char tag, const struct chapter *chapter, const struct end_complex *complex)
{
	const Indices *order = &complex->order;
	for (size_t i = 0; i < order->count;) {
		const Dim dim = chapter->cone.cells.at[order->at[i]].dim;
		const size_t end = MIN(order->count, i + ITEMS_A_RECORD);
		put_format(text, "%c %u", tag, dim);
		for (; i < end && chapter->cone.cells.at[order->at[i]].dim == dim; i++)
			put_term(text, (struct integer){false, 1}, chapter_cell_name(chapter, order->at[i]));
		put_char(text, '\n');
	}
}

static void take_opening(struct piece_output *piece, const struct bar_choice *choice)
{
	const struct chapter *chapter = choice->chapter;
	put_format(&output, "o %llu\n", (unsigned long long)chapter->piece_opening);
	piece->opening = find_end_complex(choice, true);
	put_complex_record(&piece->left_records, 'a', &piece->opening);
	if (choice->with_chains) {
		write_opening_cells(&chapter->cone, (Cell)chapter->piece_opening, needed_dims(choice));
		put_insertions(&piece->left_records, 'm', chapter, &piece->opening);
	}
	opening_matrix_init(&piece->matrix, &chapter->cone, (Cell)chapter->piece_opening, chosen_dims(choice));
	piece->opened = true;
}

/* The times at which the cells that last were inserted. */
static void put_insertion_times(Text *text, const struct chapter *last)
{
	struct span written = {0};
	for (Cell cell = 0; cell < last->cone.cells.count; cell++) {
		if (!cell_lasts(&last->cone, cell))
			continue;
		const struct moment insertion = chapter_moment(last, last->cone.cells.at[cell].in);
		if (!span_equal(decimal_text(&insertion.time), written))
			put_time_record(text, insertion.step, &insertion.time);
		written = decimal_text(&insertion.time);
	}
}

static void take_closing(struct piece_output *piece, const struct bar_choice *choice)
{
	piece->closing = find_end_complex(choice, false);
	put_complex_record(&piece->right_records, 'b', &piece->closing);
	if (choice->with_chains) {
		put_insertion_times(&piece->right_records, choice->chapter);
		put_insertions(&piece->right_records, 'i', choice->chapter, &piece->closing);
	}
}

void piece_take_cells(struct piece_output *piece, const struct bar_choice *choice)
{
	const struct chapter *chapter = choice->chapter;
	const Cell older = chapter->before ? chapter->carried : (Cell)chapter->piece_opening;
	if (!piece->opened)
		take_opening(piece, choice);
	for (Cell cell = 0; cell < older && chapter_cell_name(chapter, cell) <= chapter->piece_opening; cell++)
		if (!cell_lasts(&chapter->cone, cell))
			piece->matrix.outs.at[chapter_cell_name(chapter, cell) - 1] =
				chapter_whole_step(chapter, chapter->cone.cells.at[cell].out);
	if (chapter->ending == ENDS_HISTORY)
		take_closing(piece, choice);
}

/* ---- bars ---- */

struct taking {
	struct piece_output *piece;
	const struct problem *problem;
	Text *slots;
};

/* `whole` is NULL without chains, and `path` may be too. */
static void put_cycles(const void *context, const struct bar *bar, const struct bar_path *path, const WholeChain *whole,
		       Text *text)
{
	const struct taking *taking = context;
	const struct chapter *chapter = taking->problem->choice.chapter;
	const Field field = taking->problem->field;
	struct timed_bar timed;
	chapter_bar(&timed, chapter, bar);
	if (is_left_bar(chapter, bar)) {
		Chain first = {0};
		if (whole)
			first_cycle_of_chain(chapter, &timed, whole, field, &first);
		else
			first_cycle_of_path(chapter, bar, path, field, &first);
		put_bar_head(text, 'l', &timed);
		for (size_t i = 0; i < first.count; i++)
			put_term(text, integer_of(first.at[i].coef, field),
				 taking->piece->opening.numbers.at[first.at[i].index - 1]);
		put_char(text, '\n');
		free(first.at);
	}
	if (bar->death == NEVER && path) {
		put_bar_head(text, 'r', &timed);
		for (const struct term *term = path->last.at; term != path->last.at + path->last.count; term++)
			put_term(text, integer_of(term->coef, field), taking->piece->closing.numbers.at[term->index]);
		put_char(text, '\n');
	}
}

static void make_cycles(void *context, struct chain_builder *batch, unsigned worker, size_t slot)
{
	const struct taking *taking = context;
	Text text = taking->slots[slot];
	(void)worker;
	text.count = 0;
	for (size_t i = 0; i < batch->count; i++)
		put_cycles(taking, &batch->bars[i], builder_path(batch, i), NULL, &text);
	taking->slots[slot] = text;
}

static void keep_cycles(void *context, const struct bar *bars, size_t count, size_t slot)
{
	const struct taking *taking = context;
	(void)bars;
	(void)count;
	put_span(&taking->piece->cycles, text_span(&taking->slots[slot]));
}

static void take_without_chains(struct taking *taking, const struct reduction *reduction, const Bars *bars)
{
	const size_t slots = slots_for(taking->problem->threads);
	if (!taking->problem->chains) {
		for (size_t i = 0; i < bars->count; i++)
			put_cycles(taking, &bars->at[i], NULL, NULL, &taking->piece->cycles);
		return;
	}
	taking->slots = NEW(Text, slots);
	build_in_batches(reduction, bars, (struct batch_user){make_cycles, keep_cycles, taking});
	for (size_t slot = 0; slot < slots; slot++)
		free(taking->slots[slot].at);
	free(taking->slots);
}

void piece_take_bars(struct piece_output *piece, const struct reduction *reduction, const struct history *history,
		     Bars *bars)
{
	static const struct selection everything;
	struct taking taking = {.piece = piece, .problem = &reduction->problem};
	for (size_t i = 0; i < bars->count; i++)
		if (bars->at[i].death != NEVER)
			PUSH(piece->matrix.deaths,
			     chapter_whole_step(taking.problem->choice.chapter, bars->at[i].death));
	if (taking.problem->choice.with_chains) {
		struct chapter_writer writer = {.ranking.selection = &everything};
		write_chapter_bars(&writer, reduction, history, bars, NULL,
				   &(struct chain_watcher){put_cycles, &taking, &piece->cycles});
	} else {
		take_without_chains(&taking, reduction, bars);
	}
}

static uint64_t write_and_sum(Text *records)
{
	const uint64_t sum = byte_sum(text_span(records));
	output_take(records);
	return sum;
}

void piece_write_ends(struct piece_output *piece, Field field, LongStep steps, const char *file)
{
	enum { FEW_BYTES = 1 << 24, BYTES_A_STEP = 256 };
	if (piece->cycles.count > FEW_BYTES && piece->cycles.count / BYTES_A_STEP > steps)
		report_note(
			(struct place){file, 0},
			"the cycles at the ends of this piece are very long beside its steps; choose longer pieces, or "
			"--stream alone, which cuts only where that is cheap");
	put_opening_matrix(&piece->left_records, &piece->matrix, piece->opening.numbers.at, field);
	uint64_t sum = write_and_sum(&piece->left_records);
	sum += write_and_sum(&piece->right_records);
	sum += write_and_sum(&piece->cycles);
	put_format(&output, "x %llu\n", (unsigned long long)sum);
}

void piece_output_free(struct piece_output *piece)
{
	end_complex_free(&piece->opening);
	end_complex_free(&piece->closing);
	opening_matrix_free(&piece->matrix);
	free(piece->left_records.at);
	free(piece->right_records.at);
	free(piece->cycles.at);
}
