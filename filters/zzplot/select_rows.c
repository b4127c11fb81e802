#include "filters/zzplot/select_rows.h"

static bool opens_bar(const struct results *results, size_t i)
{
	const struct result *row = &results->rows.at[i];
	return !i || row->name != row[-1].name || row->dim != row[-1].dim || row->scale != row[-1].scale;
}

/* A table does not tell when the data end, so its own last time stands for that. */
static void guess_end(const struct results *results, struct selection *selection)
{
	const struct decimal *last = &results->timeline.times.at[results->timeline.times.count - 1];
	bool matters = false;
	selection_set_end(selection, last);
	for (size_t i = 0; i < results->rows.count; i++)
		matters |= results->rows.at[i].death == NEVER;
	if (matters && (selection->top || selection->min_length.text || selection->max_length.text))
		report_note((struct place){results->file, 0},
			    "a table does not say when the data end, so --until end takes its last time, %s; if they "
			    "go on, give --until their last time, or select in zzbars or zzslice",
			    SHOWN(decimal_text(last)));
}

/* Each ranked bar has its flag as its payload. The ranking starts again. */
static void flag_winners(struct ranking *ranking)
{
	RankedBars winners = ranking_finish(ranking, BY_BIRTH, NULL);
	for (size_t i = 0; i < winners.count; i++)
		*(bool *)winners.at[i].payload = true;
	ranked_free(&winners);
	*ranking = (struct ranking){.selection = ranking->selection};
}

/* Returns, for each row that opens a bar, whether the bar is chosen. */
static bool *choose_bars(const struct results *results, struct selection *selection)
{
	const struct decimal *times = results->timeline.times.at;
	struct ranking ranking = {.selection = selection};
	bool *chosen = NEW(bool, results->rows.count);
	if (results->rows.count && selection->until_end)
		guess_end(results, selection);
	for (size_t i = 0; i < results->rows.count; i++) {
		const struct result *row = &results->rows.at[i];
		const struct moment death = row->death == NEVER ? (struct moment){.step = LONG_NEVER}
								: (struct moment){0, times[row->death]};
		const struct timed_bar bar = {{row->name, times[row->birth]}, death, row->dim, row->type};
		if (i && row->scale != row[-1].scale)
			flag_winners(&ranking);
		if (!opens_bar(results, i) || !selection_admits(selection, &bar))
			continue;
		chosen[i] = !selection->top;
		if (selection->top && ranking_wants(&ranking, &bar))
			ranking_add(&ranking, &bar, &chosen[i]);
	}
	flag_winners(&ranking);
	return chosen;
}

void select_rows(struct results *results, struct selection *selection)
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
