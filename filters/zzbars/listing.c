#include "filters/zzbars/listing.h"

#include "common/text/output.h"
#include "filters/zzbars/betti_curves.h"

static void write_heading(const struct bar_rows *rows, bool betti)
{
	put_string(&output, rows->scale ? "scale\t" : "");
	put_string(&output, betti		     ? "dim\ttime\tbetti"
			    : rows->format == AS_TSV ? BAR_COLUMNS "\tdeath_step"
						     : "diagram\tdim\tbirth\tdeath\tbar");
	put_string(&output, rows->space.given ? "\tdegree\n" : "\n");
}

void listing_start(struct listing *listing)
{
	if (!listing->headless && (listing->rows.format == AS_TSV || listing->rows.format == AS_EXTENDED))
		write_heading(&listing->rows, listing->betti);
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
		write_betti_curves(&listing->rows, &listing->clock, &listing->bars);
	else
		write_bar_rows(&listing->rows, &listing->clock, &listing->bars, listing->threads);
	clock_free(&listing->clock);
	free(listing->bars.at);
}
