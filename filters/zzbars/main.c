/* zzbars: prints the barcode of a reduced or apex stream. */
#include "common/text/output.h"
#include "filters/zzbars/listing.h"
#include "formats/streams/apex.h"
#include "formats/streams/basis_notes.h"
#include "formats/streams/pair_records.h"

/* Chooses among the bars of a reduced stream, as an apex reader does by itself. */
struct chooser {
	struct stream *in;
	struct selection *wanted;
	struct listing *listing;
	struct ranking ranking;
	LongStep ends; /* of all bars, chosen or not */
	size_t chosen;
};

static void offer_bar(struct chooser *chooser, const struct timed_bar *bar)
{
	chooser->ends += never_dies(bar) ? 1 : 2;
	if (!selection_admits(chooser->wanted, bar))
		return;
	if (!chooser->wanted->top) {
		listing_add(chooser->listing, bar);
		chooser->chosen++;
	} else if (ranking_wants(&chooser->ranking, bar)) {
		ranking_add(&chooser->ranking, bar, NULL);
	}
}

static void read_version_1(struct chooser *chooser)
{
	struct listing *listing = chooser->listing;
	struct lives lives = {0};
	lives_read(chooser->in, &lives);
	Bars bars = pairs_read_bars(chooser->in, &lives);
	RESERVE(bars, 1); /* so that appending below never moves them */
	free(lives.outs.at);
	free(lives.dims.at);
	listing->clock = lives.clock;
	listing->rows.steps = lives.clock.steps;
	selection_set_clock(chooser->wanted, &listing->clock);
	listing->bars = bars;
	if (selection_takes_all(chooser->wanted) && !listing->rows.space.given) {
		chooser->chosen = bars.count; /* with no look at their times */
		return;
	}
	listing->bars.count = 0; /* the chosen ones overwrite those that have been offered */
	for (size_t i = 0; i < bars.count; i++) {
		const struct timed_bar bar = bar_timed(&bars.at[i], &listing->clock);
		offer_bar(chooser, &bar);
	}
}

static void read_version_2(void *context)
{
	struct chooser *chooser = context;
	struct stream *in = chooser->in;
	struct bar_sequence sequence = {0};
	for (; in->tag; stream_next(in))
		if (in->tag == 'p') {
			struct timed_bar bar;
			stream_take_bar_head(in, &sequence, &bar);
			offer_bar(chooser, &bar);
		} else if (in->tag == 'n') {
			sequence_read_end(&sequence, in, chooser->wanted);
			chooser->listing->rows.steps = sequence.end.step;
		} else if (in->tag != 'c' && in->tag != 'e') {
			stream_refuse_record(in, "c, p, e or n");
		}
	sequence_finish(&sequence, in);
}

static void list_reduced(struct listing *listing, struct stream *in, struct selection *wanted)
{
	const struct place head = {in->lines.place.file, 1};
	struct chooser chooser = {.in = in, .wanted = wanted, .listing = listing, .ranking.selection = wanted};
	selection_check_dims(wanted, in->header.max_dim, head.file);
	if (listing->in_chapters)
		report_attempt(read_version_2, &chooser);
	else
		read_version_1(&chooser);
	RankedBars winners = ranking_finish(&chooser.ranking, listing->in_chapters ? AS_ADDED : BY_BIRTH, NULL);
	for (size_t i = 0; i < winners.count; i++)
		listing_add(listing, &winners.at[i].bar);
	report_held_failure();
	if (!wanted->shards)
		shards_note_missing(&in->header.shards, head);
	note_basis_faults(&listing->rows.space, &in->header, listing->rows.steps, chooser.ends, head.file);
	stream_close(in);
	report_count("bars", chooser.chosen + winners.count);
	ranked_free(&winners);
}

static void list_apex(struct listing *listing, struct stream *in, struct operands files, struct selection *wanted)
{
	struct apex_reader reader;
	struct apex_bar bar = {0};
	apex_open(&reader, in, files, wanted);
	while (apex_next(&reader, &bar)) {
		listing->rows.steps = reader.steps;
		listing_add(listing, &bar.timed);
	}
	bars_sort(&listing->bars);
	SWAP(struct clock, listing->clock, reader.clock);
	note_basis_faults(&listing->rows.space, &reader.header, reader.steps, reader.end_count, reader.head.file);
	apex_bar_free(&bar);
	apex_close(&reader);
}

static void parse_scale(const struct option *option, const char *value)
{
	if (!scale_parse(&option_arena, span_of(value), option->target))
		option_refuse(option, value, "a number, or a length of time such as 20m");
}

static void check_usage(const struct listing *listing)
{
	const struct bar_rows *rows = &listing->rows;
	if (listing->betti && rows->format > AS_JSONL)
		fail_usage("--betti goes with --format tsv or jsonl");
	if (rows->style.dates && (rows->format == AS_FZZ || rows->format == AS_GUDHI))
		fail_usage("--dates goes with --format tsv or jsonl, or extended");
	if (rows->space.given && (listing->betti || rows->format > AS_JSONL))
		fail_usage("--space goes with --format tsv or jsonl, and not with --betti");
	space_check_usage(&rows->space);
	if (rows->scale && (rows->format == AS_FZZ || rows->format == AS_GUDHI))
		fail_usage("--scale goes with --format tsv, jsonl or extended");
	if (rows->clip && (listing->betti || rows->format == AS_FZZ))
		fail_usage("--clip changes the times of deaths, which --betti and --format fzz do not print");
	if (rows->clip && !rows->clip->has_until && !rows->clip->until_end)
		fail_usage("--clip needs --until, with a time or 'end'");
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct listing listing = {.threads = default_threads()};
	struct bar_rows *rows = &listing.rows;
	struct scale scale = {0};
	const struct option options[] = {
		{"format", "tsv|jsonl|fzz|gudhi|extended",
		 "a table (default), JSON Lines, another tool's format, or extended persistence", parse_choice,
		 &rows->format},
		DATES_OPTION(&rows->style.dates),
		{"betti", NULL, "print Betti curves instead of bars", parse_flag, &listing.betti},
		{"clip", NULL, "print the time of --until in place of any later death", parse_flag,
		 &wanted.shows_until},
		{"scale", "V", "add a first column, scale, that holds V", parse_scale, &scale},
		{"header", "yes|no", "whether to print the names of the columns (default yes)", parse_choice,
		 &listing.headless},
		space_options(&rows->space),
		selection_options(&wanted),
		threads_option(&listing.threads),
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

	rows->clip = wanted.shows_until ? &wanted : NULL;
	rows->scale = scale.typed.at ? &scale : NULL;
	check_usage(&listing);
	rows->style.json = rows->format == AS_JSONL;
	struct stream *in = stream_open(files.at[0], files.count > 1 ? STREAM_APEX : STREAM_REDUCED | STREAM_APEX);
	listing.in_chapters = in->header.chapters.stream;
	listing_start(&listing);
	if (in->header.kind == STREAM_REDUCED)
		list_reduced(&listing, in, &wanted);
	else
		list_apex(&listing, in, files, &wanted);
	listing_finish(&listing);
	return output_finish();
}
