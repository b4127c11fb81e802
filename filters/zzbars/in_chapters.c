#include "filters/zzbars/in_chapters.h"

#include "common/text/output.h"
#include "common/topology/held_bars.h"
#include "filters/zzbars/betti_curves.h"
#include "formats/streams/apex.h"
#include "formats/streams/basis_notes.h"

struct listing {
	struct bar_rows *rows;
	bool betti;
	struct held_bars held;
};

static void list_bar(struct listing *listing, const struct timed_bar *bar)
{
	if (listing->betti)
		held_bars_add(&listing->held, bar);
	else if (!listing->rows->space.given || space_take(&listing->rows->space, bar))
		put_bar_row(&output, listing->rows, bar);
	output_spill();
}

static void list_reduced(struct listing *listing, struct stream *in, struct selection *wanted)
{
	struct bar_sequence sequence = {0};
	struct ranking ranking = {.selection = wanted};
	size_t count = 0;
	LongStep ends = 0;
	selection_check_dims(wanted, in->header.max_dim, in->lines.place.file);
	output_flush_before_waiting();
	for (; in->tag; stream_next(in))
		if (in->tag == 'p') {
			struct timed_bar bar;
			stream_take_bar_head(in, &sequence, &bar);
			ends += never_dies(&bar) ? 1 : 2;
			if (!selection_admits(wanted, &bar))
				continue;
			count += !wanted->top;
			if (!wanted->top)
				list_bar(listing, &bar);
			else if (ranking_wants(&ranking, &bar))
				ranking_add(&ranking, &bar, NULL);
		} else if (in->tag == 'n') {
			sequence_read_end(&sequence, in, wanted);
			listing->rows->steps = sequence.end.step;
		} else if (in->tag != 'c' && in->tag != 'e') {
			stream_refuse_record(in, "c, p, e or n");
		}
	sequence_finish(&sequence, in);
	if (!wanted->shards)
		shards_note_missing(&in->header.shards, (struct place){in->lines.place.file, 1});
	RankedBars winners = ranking_finish(&ranking, BY_DEATH, NULL);
	for (size_t i = 0; i < winners.count; i++)
		list_bar(listing, &winners.at[i].bar);
	note_basis_faults(&listing->rows->space, &in->header, sequence.end.step, ends, in->lines.place.file);
	stream_close(in);
	report_count("bars", count + winners.count);
	ranked_free(&winners);
}

static void list_apex(struct listing *listing, struct stream *in, struct operands files, struct selection *wanted)
{
	struct apex_reader reader;
	struct apex_bar bar = {0};
	apex_open(&reader, in, files, wanted);
	while (apex_next(&reader, &bar)) {
		listing->rows->steps = reader.steps;
		list_bar(listing, &bar.timed);
	}
	note_basis_faults(&listing->rows->space, &reader.header, reader.steps, reader.end_count, reader.head.file);
	apex_bar_free(&bar);
	apex_close(&reader);
}

void write_bars_in_chapters(struct stream *in, struct operands files, struct selection *wanted, struct bar_rows *rows,
			    bool betti)
{
	struct listing listing = {.rows = rows, .betti = betti};
	struct clock clock = {0};
	output_flush_before_failing();
	if (in->header.kind == STREAM_REDUCED)
		list_reduced(&listing, in, wanted);
	else
		list_apex(&listing, in, files, wanted);
	report_held_failure();
	const Bars bars = held_bars_finish(&listing.held, &clock);
	write_betti_curves(rows->style, &clock, &bars);
	clock_free(&clock);
	free(bars.at);
}
