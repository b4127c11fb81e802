#include "filters/zzbars/bar_rows.h"

#include "common/text/ordered_output.h"

enum { BARS_A_TASK = 4096 };

/* A diagram of extended persistence. The points of a descending one are born at their bar's death, one dimension up. */
static const struct diagram {
	const char *name;
	unsigned order;
	bool descending;
} diagrams[BAR_TYPES] = {
	[BAR_CO] = {"ordinary", 0, false},
	[BAR_OC] = {"relative", 1, true},
	[BAR_CC] = {"extended+", 2, false},
	[BAR_OO] = {"extended-", 3, true},
};

static size_t group_of(const struct bar *bar, int format)
{
	return (format == AS_EXTENDED ? diagrams[bar->type].order * (DIM_LIMIT + 1U) : 0) + bar->dim;
}

/* Stable, so bars of one group stay in order of birth. */
static void sort_by_group(Bars *bars, int format)
{
	size_t starts[BAR_TYPES * (DIM_LIMIT + 1) + 1] = {0};
	struct bar *sorted = NEW(struct bar, bars->count);
	for (size_t i = 0; i < bars->count; i++)
		starts[group_of(&bars->at[i], format) + 1]++;
	for (size_t group = 1; group < COUNT_OF(starts); group++)
		starts[group] += starts[group - 1];
	for (size_t i = 0; i < bars->count; i++)
		sorted[starts[group_of(&bars->at[i], format)]++] = bars->at[i];
	free(bars->at);
	*bars = (Bars){sorted, bars->count, bars->count};
}

static void put_table_row(Text *text, const struct bar_rows *rows, const struct timed_bar *bar,
			  const struct timed_bar *shown)
{
	const bool json = rows->style.json;
	put_bar_fields(text, rows->style, shown);
	if (json) {
		put_string(text, ",\"death_step\":");
		put_row_moment(text, (struct row_style){.json = true},
			       &(struct moment){bar->death.step, decimal_of((int64_t)bar->death.step)});
	} else {
		put_char(text, '\t');
		put_long_step(text, bar->death.step);
	}
	if (rows->space.given)
		put_degree_column(text, rows->style, (unsigned)space_degree(&rows->space, bar));
	if (json)
		put_char(text, '}');
}

static void put_extended_row(Text *text, struct row_style style, const struct timed_bar *bar)
{
	const struct diagram *diagram = &diagrams[bar->type];
	put_string(text, diagram->name);
	put_char(text, '\t');
	put_number(text, bar->dim + (diagram->descending ? 1U : 0U));
	put_char(text, '\t');
	put_row_moment(text, style, diagram->descending ? &bar->death : &bar->birth);
	put_char(text, '\t');
	put_row_moment(text, style, diagram->descending ? &bar->birth : &bar->death);
	put_char(text, '\t');
	put_long_number(text, bar->birth.step);
}

void put_bar_row(Text *text, const struct bar_rows *rows, const struct timed_bar *bar)
{
	struct timed_bar shown = *bar;
	if (rows->clip)
		shown.death = (struct moment){.time = *selection_length_end(rows->clip, bar)};
	put_row_opening(text, rows->style, rows->scale);
	if (rows->format == AS_FZZ || rows->format == AS_GUDHI) {
		put_number(text, bar->dim);
		put_char(text, ' ');
	}
	if (rows->format == AS_FZZ) {
		put_long_number(text, bar->birth.step);
		put_char(text, ' ');
		put_long_number(text, never_dies(bar) ? rows->steps : bar->death.step - 1);
	} else if (rows->format == AS_GUDHI) {
		put_row_moment(text, rows->style, &bar->birth);
		put_char(text, ' ');
		put_row_moment(text, rows->style, &shown.death);
	} else if (rows->format == AS_EXTENDED) {
		put_extended_row(text, rows->style, &shown);
	} else {
		put_table_row(text, rows, bar, &shown);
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
	sort_by_group(bars, rows->format);
	parallel_write(threads_for(threads, bars->count), bars->count / BARS_A_TASK + 1, put_rows,
		       &(struct listing){rows, clock, bars});
}
