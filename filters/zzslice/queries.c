#include "filters/zzslice/queries.h"

#include "common/text/output.h"
#include "common/time/dates.h"
#include "common/topology/held_bars.h"
#include "formats/content/expect.h"

struct stored_bars {
	struct apex_reader *reader;
	struct printer *printer;
	ARRAY(struct slicer) slicers;
	uint32_t *by_birth;
	Words births;		    /* rising */
	struct clock clock;	    /* of the bars' ends alone */
	struct interval_tree lives; /* named by places in `births` */
	struct slice slice;
	Indices alive;
	struct arena dates;
};

static int by_birth(const void *slicers, uint32_t a, uint32_t b)
{
	return ORDER(((const struct slicer *)slicers)[a].source.timed.birth.step,
		     ((const struct slicer *)slicers)[b].source.timed.birth.step);
}

static void read_bars(struct stored_bars *stored)
{
	struct slicer slicer = {0};
	while (apex_next(stored->reader, &slicer.source)) {
		APPEND(stored->slicers, slicer);
		slicer = (struct slicer){0};
	}
	slicer_free(&slicer);
	stored->by_birth = sorted_order(stored->slicers.count, by_birth, stored->slicers.at);
	struct held_bars held = {0};
	for (size_t i = 0; i < stored->slicers.count; i++) {
		const struct timed_bar *bar = &stored->slicers.at[stored->by_birth[i]].source.timed;
		PUSH(stored->births, bar->birth.step);
		held_bars_add(&held, bar);
	}
	const Bars bars = held_bars_finish(&held, &stored->clock);
	for (uint32_t i = 0; i < bars.count; i++)
		APPEND(stored->lives.intervals, (struct interval){bars.at[i].birth, bars.at[i].death, i});
	free(bars.at);
	interval_tree_build(&stored->lives);
}

/* A bar is prepared when it is first asked for. */
static void answer(struct stored_bars *stored, size_t place, const struct decimal *time)
{
	struct slicer *slicer = &stored->slicers.at[stored->by_birth[place]];
	const Step step = clock_step_at(apex_clock(&slicer->source), time);
	if (step < slicer->source.bar.birth || step >= slicer->source.bar.death)
		return;
	if (!slicer->ranks.at)
		slicer_prepare(slicer, 0, NEVER);
	slicer_slice(slicer, stored->reader->header.field, step, &stored->slice);
	print_row(stored->printer, &(struct printed_row){slicer, time, false, step, &stored->slice.cycle, NULL});
}

static void answer_for_all(struct stored_bars *stored, const struct decimal *time)
{
	interval_tree_stab(&stored->lives, clock_step_at(&stored->clock, time), &stored->alive);
	sort_numbers(stored->alive.at, stored->alive.count);
	for (size_t i = 0; i < stored->alive.count; i++)
		answer(stored, stored->alive.at[i], time);
}

static void answer_line(struct stored_bars *stored, struct span line, struct place place)
{
	struct span rest = line;
	struct decimal time;
	uint64_t birth = 0;
	arena_clear(&stored->dates);
	const bool named = span_to_count(take_field(&rest), LONG_STEP_LIMIT, &birth) && rest.length;
	if (!time_or_date_parse(&stored->dates, named ? rest : line, &time)) {
		if (span_has(named ? rest : line, ' '))
			fail_at(place, "a query is TIME or BAR TIME, where BAR is a birth step");
		time = time_parse(named ? rest : line, place);
	}
	const size_t found = RANK(stored->births, word_key, birth);
	if (!named)
		answer_for_all(stored, &time);
	else if (found < stored->births.count && stored->births.at[found] == birth)
		answer(stored, found, &time);
	else if (report_has_failed())
		return; /* the bar may be in the part that is lost */
	else if (selection_takes_all(stored->reader->selection) ||
		 (stored->reader->header.chapters.stream
			  ? !birth || birth > stored->reader->steps
			  : !bar_ends_has(&stored->reader->ends, (Step)MIN(birth, NEVER))))
		fail_at(place, "the stream has no bar %llu", (unsigned long long)birth);
}

void answer_queries(struct apex_reader *reader, const char *path, struct printer *printer)
{
	struct stored_bars stored = {.reader = reader, .printer = printer};
	struct lines lines;
	struct span line;
	read_bars(&stored);
	if (file_kind_of(path) == FILE_PIPE)
		report_held_failure(); /* a program that asks through a pipe would take each answer for a whole one */
	output_flush_before_waiting();
	lines_open_expecting(&lines, path, "a list of queries", FORMAT(TABLE), LINES_TIDY, ROW_LIMIT);
	while (lines_next_data(&lines, &line))
		answer_line(&stored, line, lines.place);
	arena_free(&stored.dates);
	lines_close(&lines);
	for (size_t i = 0; i < stored.slicers.count; i++)
		slicer_free(&stored.slicers.at[i]);
	free(stored.slicers.at);
	free(stored.by_birth);
	free(stored.births.at);
	clock_free(&stored.clock);
	free(stored.alive.at);
	interval_tree_free(&stored.lives);
	slice_free(&stored.slice);
}
