#include "filters/zzplot/select_rows.h"

#include "common/base/sort.h"

struct row_end {
	uint32_t time;
	Step name; /* NONE for a death, which so comes after the births of its time */
	uint32_t row;
};

static uint64_t by_time(const void *item)
{
	const struct row_end *end = item;
	return pack(end->time, end->name);
}

static bool opens_bar(const struct results *results, size_t i)
{
	const struct result *row = &results->rows.at[i];
	return !i || row->name != row[-1].name || row->dim != row[-1].dim;
}

/* A table has times but not all steps, so the selection runs on a zigzag of the bars' ends alone.
 * Returns, for each row that opens a bar, whether the bar is chosen. */
static bool *choose_bars(const struct results *results, const struct selection *selection)
{
	struct selection unnamed = *selection;
	ARRAY(struct row_end) ends = {0};
	struct clock clock = {0};
	Bars bars = {0};
	for (uint32_t i = 0; i < results->rows.count; i++) {
		const struct result *row = &results->rows.at[i];
		if (!opens_bar(results, i) || !selection_names(selection, row->name))
			continue;
		APPEND(ends, (struct row_end){row->birth, row->name, i});
		if (row->death != NEVER)
			APPEND(ends, (struct row_end){row->death, NONE, i});
	}
	SORT(ends, by_time);
	uint32_t *bar_of = NEW(uint32_t, results->rows.count);
	for (Step step = 1; step <= ends.count; step++) {
		const struct row_end *end = &ends.at[step - 1];
		clock_add(&clock, step, result_time(results, end->time), (struct place){0});
		if (end->name == NONE) {
			bars.at[bar_of[end->row]].death = step;
			continue;
		}
		bar_of[end->row] = (uint32_t)bars.count;
		APPEND(bars,
		       (struct bar){step, NEVER, results->rows.at[end->row].dim, results->rows.at[end->row].type});
	}
	clock_close(&clock, (Step)ends.count);
	unnamed.bar_count = unnamed.shards = 0;
	selection_apply(&unnamed, &clock, &bars);
	bool *chosen = NEW(bool, results->rows.count);
	for (size_t i = 0; i < bars.count; i++) {
		/* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): each bar came from an end */
		const uint32_t row = ends.at[bars.at[i].birth - 1].row;
		chosen[row] = selection_shard_has(selection, results->rows.at[row].name);
	}
	clock_free(&clock);
	free(bar_of);
	free(bars.at);
	free(ends.at);
	return chosen;
}

void select_rows(struct results *results, const struct selection *selection)
{
	struct selection others = *selection;
	others.dims = 0;
	if (results->kind == RESULT_BETTI && !selection_takes_all(&others))
		fail_at((struct place){results->file, 1},
			"Betti curves have no bars to select: give the selection to zzbars");
	bool *chosen = selection_takes_all(&others) ? NULL : choose_bars(results, selection);
	for (size_t i = 1; chosen && i < results->rows.count; i++)
		chosen[i] = opens_bar(results, i) ? chosen[i] : chosen[i - 1];
	size_t kept = 0;
	for (size_t i = 0; i < results->rows.count; i++)
		if (chosen ? chosen[i] : selection_has_dim(selection, results->rows.at[i].dim))
			results->rows.at[kept++] = results->rows.at[i];
	results->rows.count = kept;
	free(chosen);
}
