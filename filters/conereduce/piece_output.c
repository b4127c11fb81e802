#include "filters/conereduce/piece_output.h"

#include "common/text/output.h"
#include "filters/conereduce/chain_builder.h"
#include "filters/conereduce/chapter_output.h"
#include "filters/conereduce/first_cycle.h"
#include "formats/streams/cell_store.h"

/* ---- cells ---- */

/* The join needs no cell that is more than one dimension above every chosen bar. */
static struct end_complex find_end_complex(const struct bar_choice *choice, bool opening)
{
	const struct chapter *chapter = choice->chapter;
	Indices cells = {0};
	unsigned highest = DIM_LIMIT;
	while (highest && !choice_has_dim(choice, highest) && !choice_has_dim(choice, highest - 1))
		highest--;
	for (Cell cell = 0; cell < (opening ? chapter->piece_opening : chapter->cone.cells.count); cell++)
		if (opening || cell_lasts(&chapter->cone, cell))
			PUSH(cells, cell);
	const struct end_complex complex = end_complex_of(&chapter->cone, &cells, highest);
	free(cells.at);
	return complex;
}

static void take_opening(struct piece_output *piece, const struct bar_choice *choice)
{
	const struct cone *cone = &choice->chapter->cone;
	Text *text = &piece->opening_cells.text;
	put_format(&output, "o %llu\n", (unsigned long long)choice->chapter->piece_opening);
	piece->opening = find_end_complex(choice, true);
	for (size_t i = 0; i < piece->opening.order.count; i++) {
		const Cell cell = piece->opening.order.at[i];
		put_dim_and_label(text, cone->cells.at[cell].dim,
				  choice->with_chains ? cone_label(cone, cell) : span_of("-"));
		FOR_FACES (entry, cone, cell)
			put_term(text, face_integer(cone, entry), piece->opening.numbers.at[cone_face(cone, entry)]);
		put_char(text, '\n');
		strings_end(&piece->opening_cells);
	}
	while (piece->outs.count < piece->opening.cells)
		PUSH(piece->outs, LONG_NEVER);
	piece->opened = true;
}

static void take_closing(struct piece_output *piece, const struct bar_choice *choice)
{
	const struct chapter *last = choice->chapter;
	piece->closing = find_end_complex(choice, false);
	for (size_t i = 0; choice->with_chains && i < piece->closing.order.count; i++) {
		const struct moment insertion =
			chapter_moment(last, last->cone.cells.at[piece->closing.order.at[i]].in);
		put_tag_and_moment(&piece->insertions, 'i', &insertion);
		piece->insertions.at[piece->insertions.count - 1] = '\n';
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
			piece->outs.at[chapter_cell_name(chapter, cell) - 1] =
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
	if (taking.problem->choice.with_chains) {
		struct chapter_writer writer = {.ranking.selection = &everything};
		write_chapter_bars(&writer, reduction, history, bars, NULL,
				   &(struct chain_watcher){put_cycles, &taking, &piece->cycles});
	} else {
		take_without_chains(&taking, reduction, bars);
	}
}

static void put_complex_record(char tag, const struct end_complex *complex)
{
	put_format(&output, "%c %zu %llu\n", tag, complex->cells, (unsigned long long)complex->fingerprint);
}

void piece_write_ends(struct piece_output *piece, LongStep steps, const char *file)
{
	enum { FEW_BYTES = 1 << 24, BYTES_A_STEP = 256 };
	if (piece->cycles.count > FEW_BYTES && piece->cycles.count / BYTES_A_STEP > steps)
		report_note(
			(struct place){file, 0},
			"the cycles at the ends of this piece are very long beside its steps; choose longer pieces, or "
			"--stream alone, which cuts only where that is cheap");
	put_complex_record('a', &piece->opening);
	for (size_t i = 0; i < piece->opening.order.count; i++) {
		const Cell cell = piece->opening.order.at[i];
		put_tag_and_moment(&output, 'f', &(struct moment){.step = (LongStep)cell + 1});
		put_long_step(&output, piece->outs.at[cell]);
		put_char(&output, ' ');
		put_span(&output, strings_at(&piece->opening_cells, i));
		output_spill();
	}
	put_complex_record('b', &piece->closing);
	output_take(&piece->insertions);
	output_take(&piece->cycles);
}

void piece_output_free(struct piece_output *piece)
{
	end_complex_free(&piece->opening);
	end_complex_free(&piece->closing);
	strings_free(&piece->opening_cells);
	free(piece->outs.at);
	free(piece->insertions.at);
	free(piece->cycles.at);
}
