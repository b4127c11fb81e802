#include "filters/conereduce/engine.h"

#include "common/base/platform.h"
#include "common/base/threads.h"
#include "filters/conereduce/chapter_output.h"
#include "filters/conereduce/chapter_reader.h"
#include "filters/conereduce/cut.h"
#include "filters/conereduce/whole_output.h"
#include "formats/streams/pair_records.h"

/* While the background reduces a chapter, the main thread touches only the reader. */
struct engine {
	const struct request *request;
	const struct header *header;
	struct stream *given; /* the pairs that the input brings, if any */
	struct chapter chapter;
	struct live_bars live; /* at the last cut */
	struct history history;
	struct chapter_writer writer;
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

static struct problem pose_problem(const struct engine *engine)
{
	/* The choice among given pairs cannot be made before they are read, so any bar may be needed. */
	static const struct selection everything;
	static const struct ranking unranked = {.selection = &everything};
	const struct chapter *chapter = &engine->chapter;
	return (struct problem){
		.cone = &chapter->cone,
		.choice = {chapter, engine->given ? &unranked : &engine->writer.ranking},
		.field = engine->header->field,
		.threads = threads_for(engine->request->threads, chapter->cone.cells.count),
		.chains = engine->request->chains,
		.last_cycles = chapter->ending == ENDS_AT_CUT,
		.hurried = engine->header->chapters.stream,
	};
}

/* The chapter's steps are indexed. */
static void reduce_chapter(struct engine *engine)
{
	const struct bar_choice choice = {&engine->chapter, &engine->writer.ranking};
	struct reduction reduction = {.problem = pose_problem(engine), .method = engine->request->method};
	const struct problem *problem = &reduction.problem;
	Bars live = {0};
	reduction_find_pairs(&reduction);
	Bars chosen =
		engine->given ? confirmed_bars(problem, engine->given) : pairing_bars(problem->cone, problem->deaths);
	choice_apply(&choice, &chosen, &live);
	reduction_prepare_chains(&reduction, &chosen, &live);
	if (problem->last_cycles)
		cut_make(&reduction, &live, &engine->live, &engine->history);
	if (engine->header->chapters.stream)
		write_chapter_bars(&engine->writer, &reduction, &engine->history, &chosen, engine->end);
	else
		write_whole_bars(&reduction, &chosen);
	if (problem->last_cycles)
		cut_forget(&choice, &engine->live, &engine->history);
	reduction_free(&reduction);
	free(chosen.at);
	free(live.at);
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

static void index_and_reduce(void *context)
{
	struct engine *engine = context;
	cone_index_steps(&engine->chapter.cone, (struct place){0});
	reduce_chapter(engine);
	report_count("chapters", 1);
}

/* Takes over the chapter that has been read, once the one before is done. */
static void take_chapter(struct engine *engine)
{
	const struct chapter *chapter = &engine->chapter;
	background_wait(&engine->background);
	chapter_turn(&engine->reader, &engine->chapter, &engine->live);
	if (chapter_length(chapter)) {
		engine->end = chapter_moment(chapter, chapter->cone.clock.steps);
		engine->end.time = decimal_copy(&engine->end_text, &engine->end.time);
	}
}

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
	stream_write_head(engine->header, NULL);
	platform_keep_freed_memory();
	for (chapter_read(reader); reader->chapter.ending == ENDS_AT_CUT; chapter_read(reader)) {
		take_chapter(engine);
		background_start(&engine->background, engine->request->threads, index_and_reduce, engine);
	}
	take_chapter(engine);
	writer->until = stream_until(in, &engine->end.time);
	stream_close(in);
	chapter_reader_free(reader);
	selection_set_end(engine->request->wanted, writer->until.text ? &writer->until : &engine->end.time);
	index_and_reduce(engine);
	report_count("steps", engine->end.step);
	writer_finish(writer);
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
	history_free(&engine->history);
	free(engine->live.bars.at);
	free(engine->live.cycles.at);
	free(engine->end_text.at);
	free(engine);
}
