#include "filters/conereduce/in_chapters.h"

#include "common/base/platform.h"
#include "common/base/sort.h"
#include "common/base/threads.h"
#include "filters/conereduce/bar_path.h"
#include "filters/conereduce/chapter_output.h"
#include "filters/conereduce/chapter_reader.h"
#include "filters/conereduce/expansion.h"

struct run {
	struct selection *wanted;
	struct chapter chapter;
	bool is_last;
	struct moment end; /* the last step so far */
	Text end_text;
	struct reduction reduction;
	struct chapter_writer writer;
	struct history histories[DIM_LIMIT + 1];
	struct live_bars live;
	/* Scratch space. */
	Indices births; /* for each step that ends a bar, the bar's birth */
	Bars chosen, alive, needed;
	struct chain_scratch *columns;
	struct sum sum;
	struct bar_path path;
	WholeChain whole;
};

/* ---- the bars of one chapter ---- */

/* The cells of the top dimension come back in their own order, which alone decides its bars. So those need no plug. */
static bool needs_plug(const struct run *run, const struct bar *bar)
{
	return !run->is_last && bar->death == NEVER && bar->dim < run->chapter.cone.top;
}

static bool is_real(const struct run *run, const struct bar *bar)
{
	return selection_has_dim(run->wanted, bar->dim) && chapter_has_bar(&run->chapter, bar);
}

static bool is_wanted(const struct run *run, const struct bar *bar)
{
	const struct timed_bar whole = chapter_bar(&run->chapter, bar);
	return writer_wants(&run->writer, &whole);
}

static bool needs_chain(const void *context, const struct bar *bar)
{
	const struct run *run = context;
	return is_real(run, bar) &&
	       (needs_plug(run, bar) || ((run->is_last || bar->death != NEVER) && is_wanted(run, bar)));
}

/* Sorts the bars into those that are chosen, by death and then by birth, and those that need a plug.
 * One that has died, and needs neither a chain nor a rank, is written at once. */
static void list_bars(struct run *run)
{
	const struct cone *cone = &run->chapter.cone;
	const Step *deaths = run->reduction.problem.deaths, steps = cone->clock.steps;
	const bool at_once = !run->reduction.problem.chains && !run->wanted->top;
	run->chosen.count = run->alive.count = 0;
	RESIZE(run->births, (size_t)steps + 1);
	memset(run->births.at, 0, run->births.count * sizeof *run->births.at);
	for (Step birth = 1; birth <= steps; birth++) {
		run->births.at[deaths[birth] <= steps ? deaths[birth] : 0] = birth;
		if (deaths[birth] > steps) {
			const struct bar bar = pair_bar(cone, pairing_pair(cone, deaths, birth));
			if (is_real(run, &bar) && (needs_plug(run, &bar) || (run->is_last && is_wanted(run, &bar))))
				APPEND(run->alive, bar);
		}
	}
	for (Step death = run->chapter.opening + 1; death <= steps; death++) {
		const Step birth = run->births.at[death];
		if (!birth)
			continue;
		const struct cell *cell = &cone->cells.at[cone->cell_at.at[death]];
		const struct bar bar = {birth, death, (Dim)(cell->dim - (cell->in == death)),
					(uint8_t)bar_type_of(!cone_inserts(cone, birth), cell->in == death)};
		if (!is_real(run, &bar))
			continue;
		const struct timed_bar whole = chapter_bar(&run->chapter, &bar);
		if (!writer_wants(&run->writer, &whole))
			continue;
		if (at_once)
			write_bar_alone(&run->writer, &whole);
		else
			APPEND(run->chosen, bar);
	}
}

static int by_whole_birth(const void *context, uint32_t a, uint32_t b)
{
	const struct run *run = context;
	return ORDER(chapter_moment(&run->chapter, run->alive.at[a].birth).step,
		     chapter_moment(&run->chapter, run->alive.at[b].birth).step);
}

/* The sweep's key: closed births from youngest to oldest, and then open births from oldest to youngest. */
static int by_key(const void *context, uint32_t a, uint32_t b)
{
	const struct run *run = context;
	const struct timed_bar left = chapter_bar(&run->chapter, &run->alive.at[a]),
			       right = chapter_bar(&run->chapter, &run->alive.at[b]);
	if (left.dim != right.dim || left.type != right.type)
		return left.dim != right.dim ? ORDER(left.dim, right.dim) : ORDER(left.type, right.type);
	return left.type == BAR_OC ? by_whole_birth(context, a, b) : by_whole_birth(context, b, a);
}

/* Moves the bars that are alive at the end to the chosen ones, if the history ends here, or else to the live ones. */
static void order_alive(struct run *run)
{
	uint32_t *order = sorted_order(run->alive.count, run->is_last ? by_whole_birth : by_key, run);
	run->live.bars.count = run->live.cycles.count = 0;
	for (size_t i = 0; i < run->alive.count; i++) {
		const struct bar *bar = &run->alive.at[order[i]];
		if (run->is_last)
			APPEND(run->chosen, *bar);
		else
			APPEND(run->live.bars,
			       (struct live_bar){.whole = chapter_bar(&run->chapter, bar), .own = *bar});
	}
	free(order);
}

/* Under --top, no chain is built for a bar that others of its own chapter outrank. */
static void keep_longest(struct run *run)
{
	struct selection unsharded = *run->wanted;
	struct ranking ranking = {.selection = &unsharded};
	unsharded.shards = 0;
	for (size_t i = 0; i < run->chosen.count; i++) {
		const struct timed_bar bar = chapter_bar(&run->chapter, &run->chosen.at[i]);
		if (ranking_wants(&ranking, &bar))
			ranking_add(&ranking, &bar, &run->chosen.at[i]);
	}
	RankedBars winners = ranking_finish(&ranking, BY_DEATH, NULL);
	for (size_t i = 0; i < winners.count; i++)
		run->chosen.at[i] = *(const struct bar *)winners.at[i].payload;
	run->chosen.count = winners.count;
	ranked_free(&winners);
}

/* ---- their paths ---- */

/* Sets the path of the ith of the needed bars, which are asked for in order. */
static void find_path(struct run *run, size_t i)
{
	if (i % CHAINS_A_TASK == 0)
		build_chains(run->columns, &run->reduction, run->needed.at + i,
			     MIN(run->needed.count - i, (size_t)CHAINS_A_TASK));
	bar_path_set(&run->path, &run->chapter.cone, &run->needed.at[i], &run->columns->chains[i % CHAINS_A_TASK],
		     &run->sum);
}

static void add_last_cycle(struct run *run)
{
	const struct chapter *chapter = &run->chapter;
	for (const struct term *term = run->path.last.at; term < run->path.last.at + run->path.last.count; term++)
		APPEND(run->whole,
		       (struct whole_term){chapter_moment(chapter, chapter->cone.cells.at[term->index].in).step,
					   chapter, term->index, term->coef});
}

static void write_chosen(struct run *run)
{
	const struct problem *problem = &run->reduction.problem;
	bool ended = !run->is_last;
	for (size_t i = 0; i <= run->chosen.count; i++) {
		if (!ended && (i == run->chosen.count || run->chosen.at[i].death == NEVER)) {
			writer_set_end(&run->writer, run->end);
			ended = true;
		}
		if (i == run->chosen.count)
			break;
		const struct timed_bar bar = chapter_bar(&run->chapter, &run->chosen.at[i]);
		if (problem->chains)
			find_path(run, i);
		if (run->wanted->top && !writer_wants(&run->writer, &bar))
			continue;
		if (problem->chains)
			history_expand(&run->histories[bar.dim], &run->chapter, &bar, &run->path.across, problem->field,
				       &run->whole);
		if (problem->chains && bar.type == BAR_CC)
			add_last_cycle(run);
		write_bar_with_chain(&run->writer, &bar, &run->whole, problem->field);
	}
}

/* A chain takes in only bars of greater keys than its own. So paths are kept from the first bar that may
 * yet be chosen on, and chapters back to the earliest birth of such a bar. */
static void carry_dimension(struct run *run, Dim dim, size_t *next)
{
	struct live_bars *live = &run->live;
	struct passage *passage = NULL;
	LongStep earliest = LONG_NEVER;
	for (; *next < live->bars.count && live->bars.at[*next].whole.dim == dim; ++*next) {
		struct live_bar *bar = &live->bars.at[*next];
		find_path(run, run->needed.count - live->bars.count + *next);
		bar->first = live->cycles.count;
		for (size_t i = 0; i < run->path.last.count; i++)
			PUSH(live->cycles, run->path.last.at[i]);
		bar->end = live->cycles.count;
		if (run->reduction.problem.chains && selection_may_admit(run->wanted, &bar->whole, &run->end.time)) {
			earliest = MIN(earliest, bar->whole.birth.step);
			passage =
				passage ? passage : history_open(&run->histories[dim], &run->chapter, (uint32_t)*next);
		}
		if (passage)
			passage_add(passage, &run->path.across);
	}
	if (passage)
		passage_close(passage, &run->chapter);
	history_forget(&run->histories[dim], earliest);
}

static void reduce_chapter(struct run *run, const struct reduction *settings)
{
	const struct cone *cone = &run->chapter.cone;
	struct problem *problem = &run->reduction.problem;
	run->reduction = *settings;
	problem->cone = cone;
	problem->threads = threads_for(problem->threads, cone->cells.count);
	problem->wanted = run->wanted;
	problem->last_cycles = !run->is_last;
	problem->needs_chain = needs_chain;
	problem->context = run;
	reduction_find_pairs(&run->reduction);
	list_bars(run);
	order_alive(run);
	if (run->wanted->top)
		keep_longest(run);

	run->needed.count = 0;
	for (size_t i = 0; problem->chains && i < run->chosen.count; i++)
		APPEND(run->needed, run->chosen.at[i]);
	for (size_t i = 0; i < run->live.bars.count; i++)
		APPEND(run->needed, run->live.bars.at[i].own);
	reduction_prepare_chains(&run->reduction, &run->needed);
	run->sum = sum_new(problem->field, run->needed.count ? cone->cells.count : 0);
	write_chosen(run);
	writer_end_chapter(&run->writer);
	for (size_t dim = 0, next = 0; dim <= DIM_LIMIT; dim++)
		carry_dimension(run, (Dim)dim, &next);
	sum_free(&run->sum);
	reduction_free(&run->reduction);
}

static void free_run(struct run *run)
{
	chapter_free(&run->chapter);

	for (size_t dim = 0; dim <= DIM_LIMIT; dim++)
		free(run->histories[dim].passages.at);
	chain_scratch_free(run->columns);
	free(run->end_text.at);
	free(run->live.bars.at);
	free(run->live.cycles.at);
	free(run->births.at);
	free(run->chosen.at);
	free(run->alive.at);
	free(run->needed.at);
	free(run->path.across.at);
	free(run->path.last.at);
	free(run->whole.at);
}

int reduce_chapters(struct stream *in, const struct header *header, struct selection *wanted, struct reduction settings)
{
	struct chapter_reader *reader = NEW(struct chapter_reader, 1);
	struct background background = {0};
	struct run run = {
		.wanted = wanted, .writer.ranking.selection = wanted, .columns = NEW(struct chain_scratch, 1)};
	if (in->header.kind != STREAM_CONE)
		fail_at((struct place){in->lines.place.file, 1},
			"pairs in chapters come without their cone, so they cannot be given chains: run conereduce on "
			"the cone, with --bar or --shard");
	reader->steps = (struct step_reader){.stream = in, .labels = settings.problem.chains, .field = header->field};
	stream_write_head(header, NULL);
	platform_keep_freed_memory();
	chapter_read(reader);
	while (!run.is_last) {
		chapter_turn(&run.chapter, &reader->chapter, &run.live, header->field, !reader->ended);
		run.is_last = reader->ended;
		reader->plug_terms = run.live.cycles.count;
		const bool ahead =
			!run.is_last && background_try(&background, settings.problem.threads, chapter_read, reader);
		if (run.chapter.cone.clock.steps > run.chapter.opening) {
			run.end = chapter_moment(&run.chapter, run.chapter.cone.clock.steps);
			run.end.time = decimal_copy(&run.end_text, &run.end.time);
		}
		if (run.is_last) {
			run.writer.until = stream_until(in, &run.end.time);
			stream_close(in);
			selection_set_end(wanted, run.writer.until.text ? &run.writer.until : &run.end.time);
		}
		reduce_chapter(&run, &settings);
		report_count("chapters", 1);
		if (ahead)
			background_wait(&background);
		else if (!run.is_last)
			chapter_read(reader);
	}
	background_close(&background);
	report_count("steps", run.end.step);
	writer_finish(&run.writer);
	chapter_reader_free(reader);
	free(reader);
	free_run(&run);
	return stream_finish();
}
