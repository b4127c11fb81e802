#include "filters/zzslice/queries.h"

#include "common/text/output.h"

struct library {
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

static void read_bars(struct library *library)
{
	struct slicer slicer = {0};
	while (apex_next(library->reader, &slicer.source)) {
		PUSH(library->slicers, slicer);
		slicer = (struct slicer){0};
	}
	slicer_free(&slicer);
	library->by_birth = sorted_order(library->slicers.count, by_birth, library->slicers.at);
	for (uint32_t i = 0; i < library->slicers.count; i++) {
		const struct bar *bar = &library->slicers.at[library->by_birth[i]].source.bar;
		PUSH(library->births, bar->birth);
		PUSH(library->lives.intervals, (struct interval){bar->birth, bar->death, i});
	}
	interval_tree_build(&library->lives);
}

/* A bar is prepared when it is first asked for. */
static void answer(struct library *library, size_t place, Step step, const struct decimal *time)
{
	struct slicer *slicer = &library->slicers.at[library->by_birth[place]];
	if (step < slicer->source.bar.birth || step >= slicer->source.bar.death)
		return;
	if (!slicer->ranks.at)
		slicer_prepare(slicer, 0, NEVER);
	slicer_slice(slicer, library->reader->header.field, step, &library->slice);
	print_row(library->printer, slicer, time, step, &library->slice.cycle);
}

static void answer_for_all(struct library *library, Step step, const struct decimal *time)
{
	interval_tree_stab(&library->lives, step, &library->alive);
	sort_numbers(library->alive.at, library->alive.count);
	for (size_t i = 0; i < library->alive.count; i++)
		answer(library, library->alive.at[i], step, time);
}

static void answer_line(struct library *library, struct span line, struct place place)
{
	const struct span first = take_field(&line), second = take_field(&line);
	uint64_t birth = 0;
	if (line.length || (second.length && !span_to_count(first, STEP_LIMIT, &birth)))
		fail_at(place, "a query is TIME or BAR TIME, where BAR is a birth step");
	const struct decimal time = time_parse(second.length ? second : first, place);
	const Step step = clock_step_at(&library->reader->clock, &time);
	const size_t found = count_below(library->births.at, library->births.count, (Step)birth);
	if (!second.length)
		answer_for_all(library, step, &time);
	else if (found < library->births.count && library->births.at[found] == birth)
		answer(library, found, step, &time);
	else if (selection_takes_all(library->reader->selection) || !bar_ends_has(&library->reader->ends, (Step)birth))
		fail_at(place, "the stream has no bar %u", (Step)birth);
}

void answer_queries(struct apex_reader *reader, const char *path, struct printer *printer)
{
	struct library library = {.reader = reader, .printer = printer};
	struct lines lines;
	struct span line;
	lines_open(&lines, path, LINES_TIDY, ROW_LIMIT);
	read_bars(&library);
	while (lines_next_data(&lines, &line)) {
		answer_line(&library, line, lines.place);
		if (lines.next == lines.whole) /* a program that asks through a pipe may be waiting */
			output_flush();
	}
	lines_close(&lines);
	for (size_t i = 0; i < library.slicers.count; i++)
		slicer_free(&library.slicers.at[i]);
	free(library.slicers.at);
	free(library.by_birth);
	free(library.births.at);
	free(library.alive.at);
	interval_tree_free(&library.lives);
	slice_free(&library.slice);
}
