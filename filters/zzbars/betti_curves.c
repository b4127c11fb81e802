#include "filters/zzbars/betti_curves.h"

#include "common/base/sort.h"
#include "common/text/output.h"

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

static void write_betti_row(const struct bar_rows *rows, const struct clock *clock, Dim dim, Step step, uint32_t betti)
{
	const bool json = rows->style.json;
	const struct decimal time = clock_time(clock, step);
	put_row_opening(&output, rows->style, rows->scale);
	put_string(&output, json ? "\"dim\":" : "");
	put_number(&output, dim);
	put_string(&output, json ? ",\"time\":" : "\t");
	put_row_time(&output, rows->style, &time);
	put_string(&output, json ? ",\"betti\":" : "\t");
	put_number(&output, betti);
	put_string(&output, json ? "}\n" : "\n");
	output_spill();
}

void write_betti_curves(const struct bar_rows *rows, const struct clock *clock, const Bars *bars)
{
	ARRAY(struct betti_change) ends = {0};
	for (size_t i = 0; i < bars->count; i++) {
		const struct bar *bar = &bars->at[i];
		APPEND(ends, (struct betti_change){clock_settled(clock, bar->birth), bar->dim, true});
		if (bar->death != NEVER)
			APPEND(ends, (struct betti_change){clock_settled(clock, bar->death), bar->dim, false});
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
			write_betti_row(rows, clock, first.dim, first.step, betti);
	}
	free(ends.at);
}
