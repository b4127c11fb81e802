/* zzslice: prints the bars' cycles at chosen moments, or their classes in a space of the history. */
#include "common/text/output.h"
#include "filters/zzslice/queries.h"
#include "formats/results/bar_columns.h"
#include "formats/streams/basis_notes.h"

/* A --at or --step. */
struct query {
	struct decimal at;
	Step step;
	bool by_step;
};

struct slicing {
	ARRAY(struct query) queries;
	struct apex_reader reader;
	struct printer printer;
	struct slicer slicer;
	struct slice slice;
	Indices steps;
	Chain shown;
	struct history_space space;
	struct tube tube;
	size_t empty_tubes;
};

static void parse_at(const struct option *option, const char *value)
{
	struct slicing *slicing = option->target;
	struct query query = {0};
	parse_time(&(struct option){.name = option->name, .target = &query.at}, value);
	APPEND(slicing->queries, query);
}

static void parse_step(const struct option *option, const char *value)
{
	struct slicing *slicing = option->target;
	const int64_t step = (int64_t)option_count(option, value, 0, LONG_STEP_LIMIT);
	APPEND(slicing->queries, (struct query){decimal_of(step), 0, true});
}

static void check_steps(const struct slicing *slicing)
{
	for (size_t i = 0; i < slicing->queries.count; i++) {
		const struct query *query = &slicing->queries.at[i];
		if (query->by_step && (LongStep)query->at.units > slicing->reader.steps)
			fail_at(slicing->reader.head, "there is no step %lld: the zigzag has %llu",
				(long long)query->at.units, (unsigned long long)slicing->reader.steps);
	}
}

/* Sets each query's step on the bar's clock. */
static void find_steps(struct slicing *slicing)
{
	const struct apex_bar *bar = &slicing->slicer.source;
	for (size_t i = 0; i < slicing->queries.count; i++) {
		struct query *query = &slicing->queries.at[i];
		query->step = !query->by_step	 ? clock_step_at(apex_clock(bar), &query->at)
			      : bar->steps.count ? short_step(&bar->steps, (LongStep)query->at.units)
						 : (Step)query->at.units;
	}
}

static void slice_at(struct slicing *slicing, const struct query *queries, size_t count)
{
	const struct bar *bar = &slicing->slicer.source.bar;
	Step first = NEVER, last = 0;
	for (size_t i = 0; i < count; i++)
		if (queries[i].step >= bar->birth && queries[i].step < bar->death) {
			first = MIN(first, queries[i].step);
			last = MAX(last, queries[i].step);
		}
	if (first > last)
		return;
	slicer_prepare(&slicing->slicer, first, last);
	for (size_t i = 0; i < count; i++)
		if (queries[i].step >= first && queries[i].step <= last) {
			slicer_slice(&slicing->slicer, slicing->reader.header.field, queries[i].step, &slicing->slice);
			print_row(&slicing->printer,
				  &(struct printed_row){&slicing->slicer, &queries[i].at, queries[i].by_step,
							queries[i].step, &slicing->slice.cycle, NULL});
		}
}

static void slice_at_birth(struct slicing *slicing)
{
	const struct clock *clock = apex_clock(&slicing->slicer.source);
	const struct bar *bar = &slicing->slicer.source.bar;
	const Step step = bar_has_zero_length(bar, clock) ? bar->birth : clock_settled(clock, bar->birth);
	slice_at(slicing, &(struct query){clock_time(clock, bar->birth), step, false}, 1);
}

/* The bar's class, if it gives one: its tube, or its cycle at its first moment in the space. */
static void slice_in_space(struct slicing *slicing)
{
	const struct apex_bar *bar = &slicing->slicer.source;
	struct history_space *space = &slicing->space;
	if (!space_take(space, &bar->timed))
		return;
	const bool clipped = space_clips_birth(space, &bar->timed);
	const struct decimal *at = clipped ? &space->start.time : &bar->timed.birth.time;
	if (space_degree(space, &bar->timed) > bar->timed.dim) {
		tube_cut(&slicing->tube, &slicing->slicer, slicing->reader.header.field);
		if (!slicing->tube.chain.count && !slicing->empty_tubes++)
			report_note(bar->place,
				    "the tube of bar %llu is empty, since its cells leave and return at one time; "
				    "--by-step shows it",
				    (unsigned long long)bar->timed.birth.step);
		print_row(&slicing->printer, &(struct printed_row){.slicer = &slicing->slicer,
								   .at = at,
								   .cycle = &slicing->tube.chain,
								   .tube = &slicing->tube});
	} else if (clipped) {
		slice_at(slicing, &(struct query){*at, clock_step_at(apex_clock(bar), at), false}, 1);
	} else {
		slice_at_birth(slicing);
	}
}

static bool same_chain(const Chain *a, const Chain *b)
{
	return a->count == b->count && (!a->count || memcmp(a->at, b->at, a->count * sizeof *a->at) == 0);
}

/* The cycle can change only at a time where some record starts or stops. */
static void slice_at_changes(struct slicing *slicing)
{
	const struct clock *clock = apex_clock(&slicing->slicer.source);
	const struct apex_bar *bar = &slicing->slicer.source;
	Indices *steps = &slicing->steps;
	steps->count = slicing->shown.count = 0;
	for (size_t i = 0; i < bar->horizontal.count; i++) {
		PUSH(*steps, clock_settled(clock, bar->horizontal.at[i].from));
		if (bar->horizontal.at[i].to != NEVER)
			PUSH(*steps, clock_settled(clock, bar->horizontal.at[i].to));
	}
	sort_numbers(steps->at, steps->count);
	slicer_prepare(&slicing->slicer, 0, NEVER);
	for (size_t i = 0; i < steps->count && steps->at[i] < bar->bar.death; i++) {
		if (i && steps->at[i] == steps->at[i - 1])
			continue;
		slicer_slice(&slicing->slicer, slicing->reader.header.field, steps->at[i], &slicing->slice);
		if (same_chain(&slicing->slice.cycle, &slicing->shown))
			continue;
		const struct decimal time = clock_time(clock, steps->at[i]);
		print_row(&slicing->printer, &(struct printed_row){&slicing->slicer, &time, false, steps->at[i],
								   &slicing->slice.cycle, NULL});
		SWAP(Chain, slicing->slice.cycle, slicing->shown);
	}
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct slicing slicing = {.printer.object.places = NO_PLACES};
	const char *query_file = NULL;
	bool changes = false;
	const struct option options[] = {
		{"at", "T", "the cycles at time or date T; may be repeated", parse_at, &slicing},
		{"step", "K", "the cycles after step K; may be repeated", parse_step, &slicing},
		{"changes", NULL, "a row for each time at which a bar's cycle is new", parse_flag, &changes},
		{"queries", "FILE", "answer lines of TIME or BAR TIME, in order", parse_string, &query_file},
		space_options(&slicing.space),
		{"by-step", NULL, "with --space, write steps in a tube's cells instead of times", parse_flag,
		 &slicing.tube.by_step},
		{"vertices", NULL, "list each cycle's vertices instead of its cells", parse_flag,
		 &slicing.printer.vertices_only},
		{"format", "tsv|jsonl|obj", "a table (default), JSON Lines, or objects for a 3-D viewer", parse_choice,
		 &slicing.printer.format},
		DATES_OPTION(&slicing.printer.dates),
		place_options(&slicing.printer.object.places),
		selection_options(&wanted),
		{0},
	};
	const struct command command = {
		.name = "zzslice",
		.operands = "[FILE]...",
		.summary = "Print the cycles of apex streams: at each bar's birth, unless told when.",
		.example = "zzslice --dim 1 --changes walk.apex",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);

	if ((slicing.queries.count > 0) + changes + (query_file != NULL) + slicing.space.given > 1)
		fail_usage("choose one of --at or --step, --changes, --queries, and --space");
	space_check_usage(&slicing.space);
	if (slicing.tube.by_step && (!slicing.space.given || slicing.printer.format == AS_OBJ))
		fail_usage("--by-step goes with --space, and --format tsv or jsonl");
	if (query_file && strcmp(query_file, "-") == 0 && !files.count)
		fail_usage("--queries - needs the apex stream as a FILE");
	if (slicing.printer.format == AS_OBJ)
		note_no_effect("dates", "OBJ has no column of times");
	places_open(&slicing.printer.object.places, slicing.printer.format == AS_OBJ);
	apex_open(&slicing.reader, NULL, files, &wanted);
	const bool in_chapters = slicing.reader.header.chapters.stream;
	if (!in_chapters)
		check_steps(&slicing);
	slicing.tube.space = &slicing.space;
	slicing.printer.degrees = slicing.space.given;
	printer_start(&slicing.printer, slicing.reader.header.field);
	if (in_chapters)
		output_flush_before_failing();
	if (query_file)
		answer_queries(&slicing.reader, query_file, &slicing.printer);
	while (apex_next(&slicing.reader, &slicing.slicer.source)) {
		if (in_chapters || slicing.reader.served == 1)
			find_steps(&slicing);
		if (changes)
			slice_at_changes(&slicing);
		else if (slicing.space.given)
			slice_in_space(&slicing);
		else if (slicing.queries.count)
			slice_at(&slicing, slicing.queries.at, slicing.queries.count);
		else
			slice_at_birth(&slicing);
	}
	check_steps(&slicing);

	printer_finish(&slicing.printer);
	note_basis_faults(&slicing.space, &slicing.reader.header, slicing.reader.steps, slicing.reader.end_count,
			  slicing.reader.head.file);
	apex_close(&slicing.reader);
	slicer_free(&slicing.slicer);
	tube_free(&slicing.tube);
	slice_free(&slicing.slice);
	free(slicing.queries.at);
	free(slicing.steps.at);
	free(slicing.shown.at);
	return output_finish();
}
