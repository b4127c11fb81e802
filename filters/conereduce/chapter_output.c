#include "filters/conereduce/chapter_output.h"

#include "common/base/invariant.h"
#include "common/text/output.h"
#include "filters/conereduce/chain_builder.h"
#include "formats/streams/cell_store.h"
#include "formats/streams/piece_records.h"

/* A batch's `p` records, and the cells that may have to be declared before each. */
struct batch_records {
	Text text, watched;
	WholeChain cells;
	ARRAY(struct record_end { size_t text, cells; }) ends;
};

/* One thread's. */
struct record_scratch {
	WholeChain whole;
	bool *listed; /* the chapter's cells that one of its earlier records has listed, and so are declared in time */
	char apart[64]; /* keeps the threads' cache lines apart */
};

struct writing {
	struct chapter_writer *writer;
	const struct reduction *reduction;
	const struct problem *problem;
	const struct history *history;
	const struct chain_watcher *watcher;
	bool apart;	    /* each bar declares all its cells, as under --top */
	bool *own_declared; /* otherwise, for each cell of the chapter */
	struct batch_records *slots;
	struct record_scratch *scratches;
};

/* Returns whether the cell is new to the writer's chapter. A cell that this chapter inserts needs no search. */
static bool mark_declared(const struct writing *writing, const struct chapter *chapter, Cell cell)
{
	struct step_index *declared = &writing->writer->declared;
	if (chapter == writing->problem->choice.chapter && cell >= chapter->carried && !writing->apart) {
		const bool is_new = !writing->own_declared[cell];
		writing->own_declared[cell] = true;
		return is_new;
	}
	const bool is_new = step_index_find(declared, chapter_cell_name(chapter, cell)) == NONE;
	if (is_new)
		step_index_add(declared, chapter_cell_name(chapter, cell));
	return is_new;
}

static void declare_cell(const struct writing *writing, const struct chapter *chapter, Cell cell)
{
	const struct cone *cone = &chapter->cone;
	Text *text = writing->writer->text;
	if (!mark_declared(writing, chapter, cell))
		return;
	const struct moment insertion = chapter_moment(chapter, cone->cells.at[cell].in);
	FOR_FACES (entry, cone, cell)
		declare_cell(writing, chapter, cone_face(cone, entry));
	put_tag_and_moment(text, 'c', &insertion);
	put_dim_and_label(text, cone->cells.at[cell].dim, cone_label(cone, cell));
	FOR_FACES (entry, cone, cell)
		put_term(text, face_integer(cone, entry), chapter_cell_name(chapter, cone_face(cone, entry)));
	put_char(text, '\n');
	if (!writing->problem->choice.chapter->in_piece) /* there, a jump is yet to be put before the cells */
		output_spill();
}

/* The terms of a bar's record: all that it moves across, and for a cc bar its last cycle. */
static void find_terms(const struct writing *writing, const struct timed_bar *bar, const struct bar_path *path,
		       WholeChain *whole)
{
	const struct chapter *chapter = writing->problem->choice.chapter;
	history_expand(writing->history, chapter, bar, &path->across, writing->problem->field, whole);
	for (size_t i = 0; bar->type == BAR_CC && i < path->last.count; i++) {
		const struct term term = path->last.at[i];
		APPEND(*whole,
		       (struct whole_term){chapter_cell_name(chapter, term.index), chapter, term.index, term.coef});
	}
}

static void make_records(void *context, struct chain_builder *batch, unsigned worker, size_t slot)
{
	const struct writing *writing = context;
	const struct chapter *chapter = writing->problem->choice.chapter;
	struct record_scratch *scratch = &writing->scratches[worker];
	struct batch_records records = writing->slots[slot];
	records.text.count = records.watched.count = records.cells.count = records.ends.count = 0;
	if (!scratch->listed)
		scratch->listed = NEW(bool, chapter->cone.cells.count);
	for (size_t i = 0; i < batch->count; i++) {
		struct timed_bar bar;
		chapter_bar(&bar, chapter, &batch->bars[i]);
		const struct bar_path *path = builder_path(batch, i);
		find_terms(writing, &bar, path, &scratch->whole);
		if (writing->watcher)
			writing->watcher->see(writing->watcher->context, &batch->bars[i], path, &scratch->whole,
					      &records.watched);
		put_bar_head(&records.text, 'p', &bar);
		for (size_t j = 0; j < scratch->whole.count; j++) {
			const struct whole_term *term = &scratch->whole.at[j];
			put_term(&records.text, integer_of(term->coef, writing->problem->field), term->name);
			if (term->chapter != chapter || !scratch->listed[term->cell])
				APPEND(records.cells, *term);
			if (term->chapter == chapter)
				scratch->listed[term->cell] = !writing->apart;
		}
		put_char(&records.text, '\n');
		APPEND(records.ends, (struct record_end){records.text.count, records.cells.count});
	}
	writing->slots[slot] = records;
}

/* Under --top, a bar may have been outranked since it was chosen. */
static bool is_outranked(const struct chapter_writer *writer, const struct timed_bar *bar)
{
	return writer_holds_bars(writer) && !ranking_wants(&writer->ranking, bar);
}

static void write_records(void *context, const struct bar *bars, size_t count, size_t slot)
{
	const struct writing *writing = context;
	const struct batch_records *records = &writing->slots[slot];
	struct record_end start = {0};
	if (writing->watcher)
		put_span(writing->watcher->gathered, text_span(&records->watched));
	for (size_t i = 0; i < count; start = records->ends.at[i++]) {
		struct timed_bar bar;
		chapter_bar(&bar, writing->problem->choice.chapter, &bars[i]);
		if (is_outranked(writing->writer, &bar))
			continue;
		Text *text = writer_open_bar(writing->writer);
		const size_t first_cell = text->count;
		for (size_t j = start.cells; j < records->ends.at[i].cells; j++)
			declare_cell(writing, records->cells.at[j].chapter, records->cells.at[j].cell);
		if (writing->problem->choice.chapter->in_piece)
			insert_jump(text, first_cell, 'p', bar.birth.step);
		put_span(text, (struct span){records->text.at + start.text, records->ends.at[i].text - start.text});
		writer_close_bar(writing->writer, &bar);
	}
}

void write_pairs(struct chapter_writer *writer, const struct chapter *chapter, const Bars *bars)
{
	for (size_t i = 0; i < bars->count; i++) {
		struct timed_bar bar;
		chapter_bar(&bar, chapter, &bars->at[i]);
		if (is_outranked(writer, &bar))
			continue;
		Text *text = writer_open_bar(writer);
		put_bar_head(text, 'p', &bar);
		put_char(text, '\n');
		writer_close_bar(writer, &bar);
	}
}

static void write_bars(struct writing *writing, const Bars *bars)
{
	if (writing->problem->choice.with_chains)
		build_in_batches(writing->reduction, bars, (struct batch_user){make_records, write_records, writing});
	else
		write_pairs(writing->writer, writing->problem->choice.chapter, bars);
}

static void free_writing(struct writing *writing)
{
	for (size_t slot = 0; slot < slots_for(writing->problem->threads); slot++) {
		free(writing->slots[slot].text.at);
		free(writing->slots[slot].watched.at);
		free(writing->slots[slot].cells.at);
		free(writing->slots[slot].ends.at);
	}
	for (unsigned worker = 0; worker < writing->problem->threads; worker++) {
		free(writing->scratches[worker].whole.at);
		free(writing->scratches[worker].listed);
	}
	free(writing->slots);
	free(writing->scratches);
	free(writing->own_declared);
}

void settle_ranking(struct chapter_writer *writer, const struct chapter *chapter, Bars *bars)
{
	size_t kept = 0;
	if (!writer_holds_bars(writer))
		return;
	sort_by_death(chapter, bars);
	for (size_t i = 0; i < bars->count; i++) {
		struct timed_bar bar;
		chapter_bar(&bar, chapter, &bars->at[i]);
		writer_announce_bar(writer, &bar);
	}
	RankedBars winners = writer_settle(writer);
	for (size_t i = 0; i < bars->count && kept < winners.count; i++)
		if (chapter_moment(chapter, bars->at[i].birth).step == winners.at[kept].bar.birth.step)
			bars->at[kept++] = bars->at[i];
	INVARIANT(kept == winners.count);
	bars->count = kept;
	ranked_free(&winners);
}

/* The bars are in order. `end` comes after so many of them. */
static void write_chapter(struct writing writing, const Bars *bars, size_t dead, const struct moment *end)
{
	const struct problem *problem = writing.problem;
	writing.apart = writer_holds_bars(writing.writer) && !writing.writer->longest_first;
	writing.own_declared = NEW(bool, problem->choice.with_chains ? problem->cone->cells.count : 0);
	writing.slots = NEW(struct batch_records, slots_for(problem->threads));
	writing.scratches = NEW(struct record_scratch, problem->threads);
	write_bars(&writing, &(Bars){.at = bars->at, .count = dead});
	if (end)
		writer_set_end(writing.writer, *end);
	if (dead < bars->count)
		write_bars(&writing, &(Bars){.at = bars->at + dead, .count = bars->count - dead});
	writer_end_chapter(writing.writer);
	free_writing(&writing);
}

void write_chapter_bars(struct chapter_writer *writer, const struct reduction *reduction, const struct history *history,
			Bars *bars, const struct moment *end, const struct chain_watcher *watcher)
{
	const struct problem *problem = &reduction->problem;
	const struct writing writing = {
		.writer = writer, .reduction = reduction, .problem = problem, .history = history, .watcher = watcher};
	if (!writer->longest_first) {
		write_chapter(writing, bars, sort_by_death(problem->choice.chapter, bars), end);
		return;
	}
	/* A bar is then outranked only along with all that come after it in its chapter. */
	sort_by_rank(&problem->choice, bars);
	for (size_t first = 0, next = 0; first < bars->count; first = next) {
		while (next < bars->count && bars->at[next].dim == bars->at[first].dim)
			next++;
		write_chapter(writing, &(Bars){.at = bars->at + first, .count = next - first}, next - first, NULL);
	}
}
