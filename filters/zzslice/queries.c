#include "filters/zzslice/queries.h"

#include "common/text/output.h"

struct stored_bars {
	struct apex_reader *reader;
	struct printer *printer;
	ARRAY(struct slicer) slicers;
	uint32_t *by_birth;
	Indices births;		    /* rising */
	struct interval_tree lives; /* named by places in `births` */
	struct slice slice;
	Indices alive;
};

static int by_birth(const void *slicers, uint32_t a, uint32_t b)
{
	return ORDER(((const struct slicer *)slicers)[a].source.bar.birth,
		     ((const struct slicer *)slicers)[b].source.bar.birth);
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
	for (uint32_t i = 0; i < stored->slicers.count; i++) {
		const struct bar *bar = &stored->slicers.at[stored->by_birth[i]].source.bar;
		PUSH(stored->births, bar->birth);
		APPEND(stored->lives.intervals, (struct interval){bar->birth, bar->death, i});
	}
	interval_tree_build(&stored->lives);
}

/* A bar is prepared when it is first asked for. */
static void answer(struct stored_bars *stored, size_t place, Step step, const struct decimal *time)
{
	struct slicer *slicer = &stored->slicers.at[stored->by_birth[place]];
	if (step < slicer->source.bar.birth || step >= slicer->source.bar.death)
		return;
	if (!slicer->ranks.at)
		slicer_prepare(slicer, 0, NEVER);
	slicer_slice(slicer, stored->reader->header.field, step, &stored->slice);
	print_row(stored->printer, slicer, time, step, &stored->slice.cycle);
}

static void answer_for_all(struct stored_bars *stored, Step step, const struct decimal *time)
{
	interval_tree_stab(&stored->lives, step, &stored->alive);
	sort_numbers(stored->alive.at, stored->alive.count);
	for (size_t i = 0; i < stored->alive.count; i++)
		answer(stored, stored->alive.at[i], step, time);
}

static void answer_line(struct stored_bars *stored, struct span line, struct place place)
{
	const struct span first = take_field(&line), second = take_field(&line);
	uint64_t birth = 0;
	if (line.length || (second.length && !span_to_count(first, STEP_LIMIT, &birth)))
		fail_at(place, "a query is TIME or BAR TIME, where BAR is a birth step");
	const struct decimal time = time_parse(second.length ? second : first, place);
	const Step step = clock_step_at(&stored->reader->clock, &time);
	const size_t found = count_below(stored->births.at, stored->births.count, (Step)birth);
	if (!second.length)
		answer_for_all(stored, step, &time);
	else if (found < stored->births.count && stored->births.at[found] == birth)
		answer(stored, found, step, &time);
	else if (selection_takes_all(stored->reader->selection) || !bar_ends_has(&stored->reader->ends, (Step)birth))
		fail_at(place, "the stream has no bar %u", (Step)birth);
}

void answer_queries(struct apex_reader *reader, const char *path, struct printer *printer)
{
	struct stored_bars stored = {.reader = reader, .printer = printer};
	struct lines lines;
	struct span line;
	lines_open(&lines, path, LINES_TIDY, ROW_LIMIT);
	read_bars(&stored);
	while (lines_next_data(&lines, &line)) {
		answer_line(&stored, line, lines.place);
		if (lines.next == lines.whole) /* a program that asks through a pipe may be waiting */
			output_flush();
	}
	lines_close(&lines);
	for (size_t i = 0; i < stored.slicers.count; i++)
		slicer_free(&stored.slicers.at[i]);
	free(stored.slicers.at);
	free(stored.by_birth);
	free(stored.births.at);
	free(stored.alive.at);
	interval_tree_free(&stored.lives);
	slice_free(&stored.slice);
}
