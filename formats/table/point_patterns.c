#include "formats/table/point_patterns.h"

#include "common/base/sort.h"

#include <math.h>

bool are_keys(const struct point_judge *judge, size_t first, size_t second)
{
	const size_t rows = judge->survey->rows, texts = names_count(&judge->survey->texts);
	Words pairs = {0};
	size_t twice = 0;
	for (size_t row = 0; row < rows; row++)
		PUSH(pairs, judge->columns[first].texts.at[row] * texts + judge->columns[second].texts.at[row]);
	SORT(pairs, word_key);
	for (size_t row = 1; row < rows; row++)
		twice += pairs.at[row] == pairs.at[row - 1];
	free(pairs.at);
	return twice <= rows / 50;
}

/* For each row the last one above with the same text in this column, or NONE; for the caller to free. */
static uint32_t *link_rows(const struct point_judge *judge, size_t column)
{
	uint32_t *above = NEW(uint32_t, judge->survey->rows),
		 *after_last = NEW(uint32_t, names_count(&judge->survey->texts));
	for (uint32_t row = 0; row < judge->survey->rows; row++) {
		uint32_t *last = &after_last[judge->columns[column].texts.at[row]];
		above[row] = *last - 1;
		*last = row + 1;
	}
	free(after_last);
	return above;
}

bool rises_within(const struct point_judge *judge, size_t column, size_t key)
{
	const double *values = judge->columns[column].values.at;
	uint32_t *above = link_rows(judge, key);
	bool rises = is_numeric(&judge->columns[column]) && judge->columns[column].distinct > 1;
	for (size_t row = 0; rises && row < judge->survey->rows; row++)
		rises = above[row] == NONE || !(values[row] < values[above[row]]);
	free(above);
	return rises;
}

double mean_step(const struct point_judge *judge, size_t key, size_t other)
{
	uint32_t *above = key == NO_COLUMN ? NULL : link_rows(judge, key);
	double sum = 0, count = 0;
	for (uint32_t row = 1; row < judge->survey->rows; row++) {
		const uint32_t before = above ? above[row] : row - 1;
		count += before != NONE;
		for (size_t i = 0; before != NONE && i < judge->survey->width; i++) {
			const double step =
				fabs(judge->columns[i].values.at[row] - judge->columns[i].values.at[before]);
			sum += judge->coordinate[i] && i != key && i != other && !isnan(step) ? step : 0;
		}
	}
	free(above);
	return count > 0 ? sum / count : HUGE_VAL;
}

struct others look_at_others(const struct point_judge *judge, size_t first, size_t second)
{
	struct others others = {0};
	for (size_t i = 0; i < judge->survey->width; i++) {
		const struct column_values *column = &judge->columns[i];
		if (!judge->coordinate[i] || i == first || i == second)
			continue;
		others.count++;
		others.fractions |= column->fractions;
		others.extent += column->most - column->least;
		others.magnitude = MAX(others.magnitude, MAX(column->most, -column->least));
	}
	return others;
}

bool is_smooth(const struct point_judge *judge, size_t first, size_t second)
{
	const double step =
		mean_step(judge, second == NO_COLUMN ? NO_COLUMN : first, second == NO_COLUMN ? first : second);
	return 8 * step < look_at_others(judge, first, second).extent;
}

static size_t first_run(const struct column_values *column)
{
	size_t run = 1;
	while (run < column->texts.count && column->texts.at[run] == column->texts.at[0])
		run++;
	return run;
}

bool is_grid(const struct point_judge *judge, size_t outer)
{
	const size_t rows = judge->survey->rows, run = first_run(&judge->columns[outer]);
	bool all_alike = true;
	for (size_t i = 0; i < judge->survey->width; i++) {
		const struct column_values *column = &judge->columns[i];
		const bool fractions = judge->columns[outer].fractions;
		bool alike = true;
		if (!judge->coordinate[i] || i == outer)
			continue;
		for (size_t row = run; row < rows; row++)
			alike &= column->texts.at[row] == column->texts.at[row - run];
		if ((alike || !column->fractions || (fractions && 2 * column->distinct <= rows)) &&
		    rises_within(judge, i, outer))
			return true;
		all_alike &= alike;
	}
	return all_alike;
}

bool has_equal_runs(const struct column_values *column)
{
	const Indices *texts = &column->texts;
	const size_t run = first_run(column);
	return column->runs == (texts->count + run - 1) / run &&
	       texts->at[texts->count - 1] == texts->at[(column->runs - 1) * run];
}

size_t period_of(const struct column_values *column)
{
	const size_t period = column->distinct;
	for (size_t row = period; row < column->texts.count; row++)
		if (column->texts.at[row] != column->texts.at[row - period])
			return 0;
	return period >= 3 && column->texts.count >= 2 * period ? period : 0;
}
