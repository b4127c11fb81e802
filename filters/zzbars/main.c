/* zzbars: prints the barcode of a reduced or apex stream. */
#include "common/text/output.h"
#include "filters/zzbars/bar_rows.h"
#include "filters/zzbars/betti_curves.h"
#include "filters/zzbars/in_chapters.h"
#include "formats/streams/apex.h"
#include "formats/streams/pair_records.h"

struct barcode {
	struct clock clock;
	Bars bars;
};

static void read_reduced(struct stream *in, struct selection *wanted, struct barcode *barcode)
{
	struct lives lives = {0};
	lives_read(in, &lives);
	selection_check_dims(wanted, in->header.max_dim, in->lines.place.file);
	selection_set_clock(wanted, &lives.clock);
	barcode->bars = pairs_read_bars(in, &lives);
	if (!wanted->shards)
		shards_note_missing(&in->header.shards, (struct place){in->lines.place.file, 1});
	stream_close(in);
	selection_apply(wanted, &lives.clock, &barcode->bars);
	barcode->clock = lives.clock;
	free(lives.outs.at);
	free(lives.dims.at);
	report_count("bars", barcode->bars.count);
}

static void read_apex(struct stream *in, struct operands files, struct selection *wanted, struct barcode *barcode)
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

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct barcode barcode = {0};
	struct bar_rows rows = {0};
	unsigned threads = default_threads();
	bool betti = false;
	const struct option options[] = {
		{"format", "tsv|jsonl|fzz|gudhi", "a table (default), JSON Lines, or another tool's format",
		 parse_choice, &rows.format},
		DATES_OPTION(&rows.style.dates),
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

	if (betti && rows.format > FORMAT_JSONL)
		fail_usage("--betti goes with --format tsv or jsonl");
	if (rows.style.dates && rows.format > FORMAT_JSONL)
		fail_usage("--dates goes with --format tsv or jsonl");
	rows.style.json = rows.format == FORMAT_JSONL;
	struct stream *in = stream_open(files.at[0], files.count > 1 ? STREAM_APEX : STREAM_REDUCED | STREAM_APEX);
	if (rows.format == FORMAT_TSV)
		put_string(&output, betti ? "dim\ttime\tbetti\n" : BAR_COLUMNS "\tdeath_step\n");
	if (in->header.chapters.stream) {
		write_bars_in_chapters(in, files, &wanted, &rows, betti);
		return output_finish();
	}
	if (in->header.kind == STREAM_REDUCED)
		read_reduced(in, &wanted, &barcode);
	else
		read_apex(in, files, &wanted, &barcode);

	rows.steps = barcode.clock.steps;
	if (betti)
		write_betti_curves(rows.style, &barcode.clock, &barcode.bars);
	else
		write_bar_rows(&rows, &barcode.clock, &barcode.bars, threads);
	clock_free(&barcode.clock);
	free(barcode.bars.at);
	return output_finish();
}
