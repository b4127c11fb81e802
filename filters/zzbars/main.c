/* zzbars: prints the barcode of a reduced or apex stream. */
#include "common/text/ordered_output.h"
#include "common/text/output.h"
#include "filters/zzbars/betti_curves.h"
#include "formats/results/bar_columns.h"
#include "formats/streams/apex.h"
#include "formats/streams/pair_records.h"

enum { BARS_A_TASK = 4096 };

static void read_reduced(struct stream *in, const struct selection *wanted, struct barcode *barcode)
{
	struct lives lives = {0};
	lives_read(in, &lives);
	barcode->bars = pairs_read_bars(in, &lives);
	stream_close(in);
	selection_apply(wanted, &lives.clock, &barcode->bars);
	barcode->clock = lives.clock;
	free(lives.outs.at);
	free(lives.dims.at);
	report_count("bars", barcode->bars.count);
}

static void read_apex(struct stream *in, struct operands files, const struct selection *wanted, struct barcode *barcode)
{
	struct apex_reader reader;
	struct apex_bar bar = {0};
	apex_open(&reader, in, files, wanted);
	while (apex_next(&reader, &bar))
		APPEND(barcode->bars, bar.bar);
	bars_sort(&barcode->bars);
	SWAP(struct clock, barcode->clock, reader.clock);
	apex_bar_free(&bar);
	apex_close(&reader);
}

/* Stable, so bars of one dimension stay in order of birth. */
static void sort_by_dim(Bars *bars)
{
	size_t starts[DIM_LIMIT + 2] = {0};
	struct bar *sorted = NEW(struct bar, bars->count);
	for (size_t i = 0; i < bars->count; i++)
		starts[bars->at[i].dim + 1]++;
	for (size_t dim = 1; dim <= DIM_LIMIT; dim++)
		starts[dim] += starts[dim - 1];
	for (size_t i = 0; i < bars->count; i++)
		sorted[starts[bars->at[i].dim]++] = bars->at[i];
	free(bars->at);
	*bars = (Bars){sorted, bars->count, bars->count};
}

static void put_row(Text *text, const struct barcode *barcode, const struct bar *bar)
{
	const struct clock *clock = &barcode->clock;
	if (barcode->format == FORMAT_TSV) {
		put_bar_columns(text, clock, bar);
		put_char(text, '\t');
		put_step(text, bar->death);
	} else if (barcode->format == FORMAT_JSONL) {
		put_bar_members(text, clock, bar);
		put_string(text, ",\"death_step\":");
		put_time_json(text, &(struct clock){0}, bar->death);
		put_char(text, '}');
	} else {
		const bool steps = barcode->format == FORMAT_FZZ;
		const struct clock *shown = steps ? &(struct clock){0} : clock;
		put_number(text, bar->dim);
		put_char(text, ' ');
		put_time(text, shown, bar->birth);
		put_char(text, ' ');
		put_time(text, shown, steps ? MIN(bar->death - 1, clock->steps) : bar->death);
	}
	put_char(text, '\n');
}

static void put_rows(void *context, size_t task, unsigned worker, Text *text)
{
	const struct barcode *barcode = context;
	(void)worker;
	for (size_t i = task * BARS_A_TASK; i < MIN((task + 1) * BARS_A_TASK, barcode->bars.count); i++)
		put_row(text, barcode, &barcode->bars.at[i]);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct barcode barcode = {0};
	unsigned threads = default_threads();
	bool betti = false;
	const struct option options[] = {
		{"format", "tsv|jsonl|fzz|gudhi", "a table (default), JSON Lines, or another tool's format",
		 parse_choice, &barcode.format},
		{"betti", NULL, "print Betti curves instead of bars", parse_flag, &betti},
		selection_options(&wanted),
		THREADS_OPTION(&threads),
		{0},
	};
	const struct command command = {
		.name = "zzbars",
		.operands = "[FILE]...",
		.summary = "Print the barcode of a reduced stream, or of apex streams.",
		.example = "zz2cone walk.zz | conereduce --pairs-only | zzbars --dim 1",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);

	if (betti && barcode.format > FORMAT_JSONL)
		fail_usage("--betti goes with --format tsv or jsonl");
	struct stream *in = stream_open(files.at[0], files.count > 1 ? STREAM_APEX : STREAM_REDUCED | STREAM_APEX);
	if (in->header.kind == STREAM_REDUCED)
		read_reduced(in, &wanted, &barcode);
	else
		read_apex(in, files, &wanted, &barcode);

	if (barcode.format == FORMAT_TSV)
		put_string(&output, betti ? "dim\ttime\tbetti\n" : BAR_COLUMNS "\tdeath_step\n");
	if (betti) {
		write_betti_curves(&barcode);
	} else {
		sort_by_dim(&barcode.bars);
		parallel_write(threads_for(threads, barcode.bars.count), barcode.bars.count / BARS_A_TASK + 1, put_rows,
			       &barcode);
	}
	clock_free(&barcode.clock);
	free(barcode.bars.at);
	return output_finish();
}
