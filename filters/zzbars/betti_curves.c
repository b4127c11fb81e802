#include "filters/zzbars/betti_curves.h"

#include "common/base/sort.h"
#include "common/text/output.h"
#include "formats/results/bar_columns.h"

struct betti_change {
	Step step;
	Dim dim;
	bool rises;
};

static uint64_t by_dim_and_step(const void *item)
{
	const struct betti_change *change = item;
	return pack(change->dim, change->step);
}

static void write_betti_row(const struct barcode *barcode, Dim dim, Step step, uint32_t betti)
{
	const bool json = barcode->format == FORMAT_JSONL;
	put_string(&output, json ? "{\"dim\":" : "");
	put_number(&output, dim);
	put_string(&output, json ? ",\"time\":" : "\t");
	(json ? put_time_json : put_time)(&output, &barcode->clock, step);
	put_string(&output, json ? ",\"betti\":" : "\t");
	put_number(&output, betti);
	put_string(&output, json ? "}\n" : "\n");
	output_spill();
}

/* A row for each time at which the number of live bars of a dimension changes. */
void write_betti_curves(const struct barcode *barcode)
{
	ARRAY(struct betti_change) ends = {0};
	for (size_t i = 0; i < barcode->bars.count; i++) {
		const struct bar *bar = &barcode->bars.at[i];
		APPEND(ends, (struct betti_change){clock_settled(&barcode->clock, bar->birth), bar->dim, true});
		if (bar->death != NEVER)
			APPEND(ends,
			       (struct betti_change){clock_settled(&barcode->clock, bar->death), bar->dim, false});
	}
	SORT(ends, by_dim_and_step);
	uint32_t betti = 0;
	for (size_t i = 0; i < ends.count;) {
		const struct betti_change first = ends.at[i];
		if (i && ends.at[i - 1].dim != first.dim)
			betti = 0;
		const uint32_t before = betti;
		for (; i < ends.count && by_dim_and_step(&ends.at[i]) == by_dim_and_step(&first); i++)
			betti = ends.at[i].rises ? betti + 1 : betti - 1;
		if (betti != before)
			write_betti_row(barcode, first.dim, first.step, betti);
	}
	free(ends.at);
}
