#include "filters/conereduce/engine.h"

#include "common/base/invariant.h"
#include "common/base/platform.h"
#include "common/base/threads.h"
#include "common/text/output.h"
#include "filters/conereduce/chain_forecast.h"
#include "filters/conereduce/chapter_output.h"
#include "filters/conereduce/chapter_reader.h"
#include "filters/conereduce/cut.h"
#include "filters/conereduce/first_cycle.h"
#include "filters/conereduce/pace.h"
#include "filters/conereduce/pair_printer.h"
#include "filters/conereduce/piece_output.h"
#include "filters/conereduce/whole_output.h"
#include "formats/streams/pair_records.h"

/* While the background reduces a chapter, the main thread touches only the reader. */
struct engine {
	const struct request *request;
	const struct header *header;
	struct stream *given; /* the pairs that the input brings, if any */
	struct chapter chapter;
	bool done;	       /* the chapter's bars are written; otherwise it may be extended */
	struct live_bars live; /* at its end, once it is done */
	struct chapter kept;   /* the chapter before, while its cut can be undone; otherwise zeroed */
	struct pace pace;
	bool lazy_won; /* the last race */
	struct history history;
	struct chapter_writer writer;
	struct pair_printer printer;
	struct piece_output piece;
	struct moment end; /* the last step so far */
	Text end_text;
	struct chapter_reader reader;
	struct background background;
};

/* ---- one chapter ---- */

/* The bars of the pairs that the input brings, each of which must be one that was found. */
static Bars confirmed_bars(const struct problem *problem, struct stream *in)
{
	const struct cone *cone = problem->cone;
	struct pair_reader reader = {.stream = in, .cone = cone};
	Bars bars = {0};
	struct pair pair;
	struct bar bar;
	while (pairs_next(&reader, &pair, &bar)) {
		if (problem->deaths[bar.birth] != MAX(column_step(cone, pair.low), column_step(cone, pair.column)))
			STREAM_FAIL(in, "the pair %s %s is wrong: it is no pair of this cone over Z/%u",
				    COLUMN_NAME(cone, pair.low), COLUMN_NAME(cone, pair.column), problem->field);
		APPEND(bars, bar);
	}
	stream_close(in);
	bars_sort(&bars);
	return bars;
}

/* Even a piece without chains needs the paths of the bars at its ends, for their cycles there. */
static bool needs_paths(const struct chapter *chapter)
{
	return chapter->in_piece && (!chapter->before || chapter->mixes_left_bars || chapter->ending == ENDS_HISTORY);
}

static struct problem pose_problem(const struct engine *engine)
{
	/* The choice among given pairs cannot be made before they are read, so any bar may be needed. */
	static const struct selection everything;
	static const struct ranking unranked = {.selection = &everything};
	const struct chapter *chapter = &engine->chapter;
	return (struct problem){
		.cone = &chapter->cone,
		.choice = choice_new(chapter, engine->given ? &unranked : &engine->writer.ranking,
				     engine->request->chains),
		.field = engine->header->field,
		.threads = threads_for(engine->request->threads, chapter->cone.cells.count),
		.chains = engine->request->chains || needs_paths(chapter),
		.last_cycles = chapter->ending == ENDS_AT_CUT,
		.chosen_cuts = !engine->pace.forced,
		.tries_lazy = engine->lazy_won && !engine->pace.forced,
		.hurried = engine->header->chapters.stream,
		.budget = pace_budget(&engine->pace, chapter, chapter_length(&engine->kept)),
	};
}

/* Makes the cut at the end, if there is one. Returns false, and leaves no trace, if it or the chains are over budget.
 */
static bool prepare_end(struct engine *engine, const struct reduction *reduction, const Bars *chosen, const Bars *live)
{
	const Work budget = reduction->problem.budget, of_chains = forecast_chains(reduction, &engine->history, chosen);
	if (of_chains > budget || !reduction->problem.last_cycles)
		return of_chains <= budget;
	const Work of_cycles = cut_make(reduction, live, &engine->live, &engine->history);
	if (of_cycles > budget)
		return false;
	pace_cut(&engine->pace, &engine->chapter, MAX(reduction->cut_work, MAX(of_chains, of_cycles)));
	return true;
}

/* The printer copies the chapter's times and names, which must be few beside the bars. */
static bool is_worth_printing_apart(const struct engine *engine, const Bars *chosen)
{
	const struct chapter *chapter = &engine->chapter;
	return chapter->ending == ENDS_AT_CUT && !chapter->in_piece && !engine->request->chains &&
	       !writer_holds_bars(&engine->writer) && threads_for(engine->request->threads, chosen->count) > 1 &&
	       chosen->count >= chapter->cone.clock.ticks.count + chapter->carried;
}

static void write_bars(struct engine *engine, const struct reduction *reduction, Bars *chosen, Bars *at_ends)
{
	const struct chapter *chapter = &engine->chapter;
	const bool last = chapter->ending == ENDS_HISTORY;
	if (!engine->header->chapters.stream) {
		write_whole_bars(reduction, chosen);
		return;
	}
	background_wait(&engine->printer.background);
	if (is_worth_printing_apart(engine, chosen)) {
		printer_start(&engine->printer, &engine->writer, chapter, chosen, engine->request->threads);
		return;
	}
	if (chapter->in_piece)
		piece_take_cells(&engine->piece, &reduction->problem.choice);
	if (last && !engine->pace.forced && !chapter->in_piece) /* a piece writes its winners longest first */
		settle_ranking(&engine->writer, chapter, chosen);
	write_chapter_bars(&engine->writer, reduction, &engine->history, chosen,
			   last && !chapter->in_piece ? &engine->end : NULL, NULL);
	if (at_ends->count)
		piece_take_bars(&engine->piece, reduction, &engine->history, at_ends);
}

/* The chapter's steps are indexed. Returns false, and writes nothing, if it goes over the budget. */
static bool reduce_chapter(struct engine *engine)
{
	const struct bar_choice choice = choice_new(&engine->chapter, &engine->writer.ranking, engine->request->chains);
	struct reduction reduction = {.problem = pose_problem(engine), .method = engine->request->method};
	const struct problem *problem = &reduction.problem;
	Bars chosen = {0}, live = {0}, at_ends = {0};
	bool affordable = reduction_find_pairs(&reduction);
	if (affordable) {
		engine->lazy_won = reduction.winner == METHOD_LAZY;
		chosen = engine->given ? confirmed_bars(problem, engine->given)
				       : pairing_bars(problem->cone, problem->deaths);
		engine->live.mixes_left_bars = engine->chapter.in_piece && next_mixes_left_bars(&choice, &chosen);
		choice_apply(&choice, &chosen, &live, &at_ends);
		reduction_prepare_chains(&reduction, &chosen, &live, &at_ends);
		affordable = prepare_end(engine, &reduction, &chosen, &live);
	}
	if (affordable)
		write_bars(engine, &reduction, &chosen, &at_ends);
	if (affordable && problem->last_cycles)
		cut_forget(&choice, &engine->history);
	reduction_free(&reduction);
	free(chosen.at);
	free(live.at);
	free(at_ends.at);
	return affordable;
}

/* ---- version 1 ---- */

static void read_whole(struct engine *engine, struct stream *in)
{
	struct chapter *chapter = &engine->chapter;
	cells_read(in, &chapter->cone, (struct cell_reading){.field = engine->header->field, .echo = engine->header});
	if (in->header.kind == STREAM_REDUCED)
		engine->given = in;
	else
		stream_close(in);
	selection_set_clock(engine->request->wanted, &chapter->cone.clock);
	chapter->ending = ENDS_HISTORY;
	reduce_chapter(engine);
}

/* ---- version 2 ---- */

/* Joins the chapter to the one that was kept. */
static void undo_cut(struct engine *engine)
{
	Indices numbers = {0};
	engine->kept.written = engine->kept.cone.clock.steps;
	chapter_extend(&engine->kept, &engine->chapter, &numbers);
	SWAP(struct chapter, engine->kept, engine->chapter);
	chapter_free(&engine->kept);
	free(numbers.at);
	report_count("cuts undone", 1);
}

/* Leaves the chapter done, or else too short for another attempt. */
static void attempt_chapter(void *context)
{
	struct engine *engine = context;
	while (!engine->done && pace_is_due(&engine->pace, &engine->chapter)) {
		cone_index_steps(&engine->chapter.cone, (struct place){0});
		engine->done = reduce_chapter(engine);
		if (!engine->done && chapter_length(&engine->kept))
			undo_cut(engine);
		if (!engine->done)
			pace_overrun(&engine->pace, &engine->chapter);
	}
	report_count("chapters", engine->done);
}

/* Takes over the steps that have been read, once the work on those before is over. */
static void take_steps(struct engine *engine)
{
	struct chapter *chapter = &engine->chapter;
	Indices step_index = {0}; /* only the chapter that is being reduced needs room for one */
	background_wait(&engine->background);
	SWAP(Indices, step_index, chapter->cone.cell_at);
	if (engine->done && pace_keeps(&engine->pace, chapter, &engine->live))
		SWAP(struct chapter, engine->kept, *chapter);
	else if (engine->done)
		chapter_free(&engine->kept);
	chapter_turn(&engine->reader, chapter, engine->done ? &engine->live : NULL);
	INVARIANT(!chapter->cone.cell_at.at);
	chapter->cone.cell_at = step_index;
	engine->done = false;
	if (chapter_length(chapter)) {
		engine->end = chapter_moment(chapter, chapter->cone.clock.steps);
		engine->end.time = decimal_copy(&engine->end_text, &engine->end.time);
	}
}

static void start_piece(struct engine *engine)
{
	engine->reader.chapter.in_piece = engine->reader.steps.labels = true;
	engine->reader.opening = engine->header->chapters.piece.start.text;
	engine->writer.longest_first = engine->request->chains && engine->request->wanted->top;
	put_char(&output, 's');
	put_span(&output, text_span(&engine->request->options));
	put_char(&output, '\n');
}

static void finish_piece(struct engine *engine)
{
	put_more_line(&output, engine->reader.more);
	put_end_records(&output, &engine->end, &engine->writer.until);
	piece_write_ends(&engine->piece, engine->header->field, engine->end.step, engine->pace.file);
}

/* If the input fails, the bars that have died by then are written all the same. */
static void read_chapters(struct engine *engine, struct stream *in)
{
	struct chapter_reader *reader = &engine->reader;
	struct chapter_writer *writer = &engine->writer;
	if (in->header.kind != STREAM_CONE)
		fail_at((struct place){in->lines.place.file, 1},
			"pairs in chapters come without their cone, so they cannot be given chains: run conereduce on "
			"the cone, with --bar or --shard");
	reader->steps =
		(struct step_reader){.stream = in, .labels = engine->request->chains, .field = engine->header->field};
	engine->pace = (struct pace){.file = in->lines.place.file, .forced = chapters_are_forced(&in->header.chapters)};
	engine->done = true;
	stream_write_head(engine->header, NULL);
	if (engine->header->kind == STREAM_PIECE)
		start_piece(engine);
	platform_keep_freed_memory(engine->header->kind == STREAM_PIECE ? ALL_LARGE_PAGES : SOME_LARGE_PAGES);
	for (chapter_read(reader); reader->chapter.ending == ENDS_AT_CUT; chapter_read(reader)) {
		take_steps(engine);
		if (pace_is_due(&engine->pace, &engine->chapter))
			background_start(&engine->background, engine->request->threads, attempt_chapter, engine);
	}
	take_steps(engine);
	writer->until = time_if_later(&reader->until, &engine->end.time);
	chapter_reader_free(reader);
	if (engine->chapter.ending == ENDS_HISTORY)
		selection_set_end(engine->request->wanted, writer->until.text ? &writer->until : &engine->end.time);
	attempt_chapter(engine);
	background_wait(&engine->printer.background);
	background_close(&engine->printer.background);
	report_count("steps", engine->end.step);
	writer_finish(writer);
	if (engine->chapter.in_piece && engine->chapter.ending == ENDS_HISTORY)
		finish_piece(engine);
}

void reduce_stream(struct stream *in, const struct header *header, const struct request *request)
{
	struct engine *engine = NEW(struct engine, 1);
	engine->request = request;
	engine->header = header;
	engine->writer.ranking.selection = request->wanted;
	if (header->chapters.stream)
		read_chapters(engine, in);
	else
		read_whole(engine, in);
	background_close(&engine->background);
	chapter_free(&engine->chapter);
	chapter_free(&engine->kept);
	history_free(&engine->history);
	free(engine->live.bars.at);
	free(engine->live.cycles.at);
	free(engine->live.first_cycles.at);
	piece_output_free(&engine->piece);
	free(engine->end_text.at);
	free(engine);
}
