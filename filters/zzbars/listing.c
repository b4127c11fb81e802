#include "filters/zzbars/listing.h"

#include "common/text/output.h"
#include "filters/zzbars/betti_curves.h"

void listing_start(struct listing *listing)
{
	if (!listing->betti)
		put_bar_heading(&output, &listing->rows);
	else if (listing->rows.format == AS_TSV)
		put_string(&output, "dim\ttime\tbetti\n");
	if (listing->in_chapters) {
		output_flush_before_waiting();
		output_flush_before_failing();
	}
}

void listing_add(struct listing *listing, const struct timed_bar *bar)
{
	if (listing->rows.space.given && !space_take(&listing->rows.space, bar))
		return;
	if (!listing->in_chapters) {
		const struct bar untimed = bar_untimed(bar);
		APPEND(listing->bars, untimed);
	} else if (listing->betti) {
		held_bars_add(&listing->held, bar);
	} else {
		put_bar_row(&output, &listing->rows, bar);
		output_spill();
	}
}

void listing_finish(struct listing *listing)
{
	report_held_failure();
	if (listing->in_chapters)
		listing->bars = held_bars_finish(&listing->held, &listing->clock);
	if (listing->betti)
		write_betti_curves(listing->rows.style, &listing->clock, &listing->bars);
	else
		write_bar_rows(&listing->rows, &listing->clock, &listing->bars, listing->threads);
	clock_free(&listing->clock);
	free(listing->bars.at);
}
