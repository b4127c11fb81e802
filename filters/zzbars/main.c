/* zzbars: prints the barcode of a reduced or apex stream. */
#include "common/text/output.h"
#include "filters/zzbars/bar_rows.h"
#include "filters/zzbars/betti_curves.h"
#include "filters/zzbars/in_chapters.h"
#include "formats/streams/apex.h"
#include "formats/streams/basis_notes.h"
#include "formats/streams/pair_records.h"

struct barcode {
	struct clock clock;
	Bars bars;
	struct header header;
	const char *file;
	LongStep end_count; /* of all bars, selected or not */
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
	barcode->header = in->header;
	stream_close(in);
	for (size_t i = 0; i < barcode->bars.count; i++)
		barcode->end_count += barcode->bars.at[i].death == NEVER ? 1 : 2;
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
	barcode->header = reader.header;
	barcode->end_count = reader.end_count;
	apex_bar_free(&bar);
	apex_close(&reader);
}

static void keep_classes(struct barcode *barcode, struct history_space *space)
{
	size_t kept = 0;
	for (size_t i = 0; i < barcode->bars.count; i++) {
		const struct timed_bar bar = bar_timed(&barcode->bars.at[i], &barcode->clock);
		if (space_take(space, &bar))
			barcode->bars.at[kept++] = barcode->bars.at[i];
	}
	barcode->bars.count = kept;
	note_basis_faults(space, &barcode->header, barcode->clock.steps, barcode->end_count, barcode->file);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct barcode barcode = {0};
	struct bar_rows rows = {0};
	unsigned threads = default_threads();
	bool betti = false;
	const struct option options[] = {
		{"format", "tsv|jsonl|fzz|gudhi|extended",
		 "a table (default), JSON Lines, another tool's format, or extended persistence", parse_choice,
		 &rows.format},
		DATES_OPTION(&rows.style.dates),
		{"betti", NULL, "print Betti curves instead of bars", parse_flag, &betti},
		space_options(&rows.space),
		selection_options(&wanted),
		threads_option(&threads),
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
	if (rows.style.dates && (rows.format == FORMAT_FZZ || rows.format == FORMAT_GUDHI))
		fail_usage("--dates goes with --format tsv or jsonl, or extended");
	if (rows.space.given && (betti || rows.format > FORMAT_JSONL))
		fail_usage("--space goes with --format tsv or jsonl, and not with --betti");
	space_check_usage(&rows.space);
	rows.style.json = rows.format == FORMAT_JSONL;
	struct stream *in = stream_open(files.at[0], files.count > 1 ? STREAM_APEX : STREAM_REDUCED | STREAM_APEX);
	barcode.file = in->lines.place.file;
	if (!betti)
		put_bar_heading(&output, &rows);
	else if (rows.format == FORMAT_TSV)
		put_string(&output, "dim\ttime\tbetti\n");
	if (in->header.chapters.stream) {
		write_bars_in_chapters(in, files, &wanted, &rows, betti);
		return output_finish();
	}
	if (in->header.kind == STREAM_REDUCED)
		read_reduced(in, &wanted, &barcode);
	else
		read_apex(in, files, &wanted, &barcode);

	if (rows.space.given)
		keep_classes(&barcode, &rows.space);
	rows.steps = barcode.clock.steps;
	if (betti)
		write_betti_curves(rows.style, &barcode.clock, &barcode.bars);
	else
		write_bar_rows(&rows, &barcode.clock, &barcode.bars, threads);
	clock_free(&barcode.clock);
	free(barcode.bars.at);
	return output_finish();
}
