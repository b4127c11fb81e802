#include "filters/zzbars/bar_rows.h"

#include "common/text/ordered_output.h"

enum { BARS_A_TASK = 4096 };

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

void put_bar_row(Text *text, const struct bar_rows *rows, const struct timed_bar *bar)
{
	const bool json = rows->style.json;
	if (rows->format == FORMAT_FZZ || rows->format == FORMAT_GUDHI) {
		put_number(text, bar->dim);
		put_char(text, ' ');
	} else {
		put_bar_columns(text, rows->style, bar);
	}
	if (rows->format == FORMAT_FZZ) {
		put_long_number(text, bar->birth.step);
		put_char(text, ' ');
		put_long_number(text, never_dies(bar) ? rows->steps : bar->death.step - 1);
	} else if (rows->format == FORMAT_GUDHI) {
		put_row_moment(text, rows->style, &bar->birth);
		put_char(text, ' ');
		put_row_moment(text, rows->style, &bar->death);
	} else if (json) {
		put_string(text, ",\"death_step\":");
		put_row_moment(text, (struct row_style){.json = true},
			       &(struct moment){bar->death.step, decimal_of((int64_t)bar->death.step)});
		put_char(text, '}');
	} else {
		put_char(text, '\t');
		put_long_step(text, bar->death.step);
	}
	put_char(text, '\n');
}

struct listing {
	const struct bar_rows *rows;
	const struct clock *clock;
	const Bars *bars;
};

static void put_rows(void *context, size_t task, unsigned worker, Text *text)
{
	const struct listing *listing = context;
	(void)worker;
	for (size_t i = task * BARS_A_TASK; i < MIN((task + 1) * BARS_A_TASK, listing->bars->count); i++) {
		const struct timed_bar bar = bar_timed(&listing->bars->at[i], listing->clock);
		put_bar_row(text, listing->rows, &bar);
	}
}

void write_bar_rows(const struct bar_rows *rows, const struct clock *clock, Bars *bars, unsigned threads)
{
	sort_by_dim(bars);
	parallel_write(threads_for(threads, bars->count), bars->count / BARS_A_TASK + 1, put_rows,
		       &(struct listing){rows, clock, bars});
}
