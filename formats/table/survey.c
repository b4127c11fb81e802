#include "formats/table/survey.h"

#include "common/time/units.h"

#include <math.h>

enum { BYTES_A_LINE = 256, MOST_COLUMNS = 64 };

/* A year and a number, as in 2019-001, is more likely a name than an ordinal date. */
static bool is_plain_date(struct span field, double *seconds)
{
	size_t marks = 0;
	for (size_t i = 0; i < field.length; i++)
		marks += !is_digit(field.at[i]);
	return (marks >= 2 || span_has(field, 'T')) && holds_date(field, seconds);
}

static double value_of(struct column_values *column, struct span field)
{
	double value = 0;
	if (read_loosely(field, &value))
		column->stamps += unix_time_scale(value) > 0 || looks_like_basic_date(field);
	else if (looks_numeric(field) && is_plain_date(field, &value))
		column->dates++;
	else
		return NAN;
	return value;
}

static void add_field(struct survey *survey, struct column_values *column, struct span field)
{
	const double value = value_of(column, field);
	const uint32_t text = names_add(&survey->texts, field);
	const size_t row = survey->rows;
	column->filled += !is_missing(field);
	column->placeholders += span_among(field, "0 -1") >= 0 || span_equal(field, span_of("\\N"));
	column->runs += !row || text != column->texts.at[row - 1];
	PUSH(column->texts, text);
	PUSH(column->values, value);
	if (isnan(value))
		return;
	column->falls += column->numbers && value < column->most;
	column->fractions |= value != floor(value);
	column->least = column->numbers ? MIN(column->least, value) : value;
	column->most = column->numbers ? MAX(column->most, value) : value;
	column->numbers++;
}

static void count_distinct(struct survey *survey)
{
	uint32_t *last_seen = NEW(uint32_t, names_count(&survey->texts));
	for (uint32_t i = 0; i < survey->width; i++)
		for (size_t row = 0; row < survey->rows; row++) {
			uint32_t *seen = &last_seen[survey->columns[i].texts.at[row]];
			survey->columns[i].distinct += *seen != i + 1;
			*seen = i + 1;
		}
	free(last_seen);
}

static size_t next_data_row(struct detection *detection, size_t index)
{
	while ((index = next_row(detection, index)) < detection->count &&
	       (!has_value(&detection->row) || is_lone_value(&detection->row)))
		index++;
	return index;
}

/* Boyer and Moore's vote: the width that most rows have, if there is one. */
static size_t usual_width(struct detection *detection, size_t first)
{
	size_t width = 0, lead = 0;
	for (size_t index = next_data_row(detection, first); index < detection->count;
	     index = next_data_row(detection, index + 1)) {
		width = lead ? width : filled_width(&detection->row, 1);
		lead = width == filled_width(&detection->row, 1) ? lead + 1 : lead - 1;
	}
	return width;
}

/* Call before a row that has an empty line above it, or with `gap` false before any other. */
static void watch_blocks(struct survey *survey, bool gap, bool *regular)
{
	if (gap && !survey->block)
		survey->block = survey->rows;
	if (survey->block)
		*regular &= gap == (survey->rows % survey->block == 0);
}

struct survey survey_take(struct detection *detection, size_t first, size_t lines)
{
	const struct sample *sample = detection->sample;
	const size_t opening = detection->count;
	const size_t named = detection->layout->header_width;
	struct survey survey = {.full_width = named ? named : usual_width(detection, first)};
	bool regular = true;
	survey.width = MIN(survey.full_width, MOST_COLUMNS);
	survey.columns = NEW(struct column_values, survey.width);
	detection->lines->peeking = true;
	while (sample->facts.count < lines && sample->lines.text.count < lines * BYTES_A_LINE &&
	       sample_extend(detection->sample, detection->lines))
		continue;
	detection->lines->peeking = false;
	survey.cut = lines && (sample->facts.count >= lines || sample->lines.text.count >= lines * BYTES_A_LINE);
	detection->count = sample->facts.count;
	for (size_t index = next_data_row(detection, first); index < detection->count;
	     index = next_data_row(detection, index + 1)) {
		if (!survey.rows && !first && filled_width(&detection->row, 1) != survey.full_width)
			continue; /* a title */
		watch_blocks(&survey, survey.rows && sample->facts.at[index - 1].filler, &regular);
		for (size_t i = 0; i < survey.width; i++)
			add_field(&survey, &survey.columns[i], span_trim(field_or_empty(&detection->row, i)));
		survey.rows++;
	}
	survey.block = regular && survey.rows >= 2 * survey.block ? survey.block : 0;
	detection->count = opening;
	count_distinct(&survey);
	return survey;
}

void survey_free(struct survey *survey)
{
	for (size_t i = 0; i < survey->width; i++) {
		free(survey->columns[i].values.at);
		free(survey->columns[i].texts.at);
	}
	free(survey->columns);
	names_free(&survey->texts);
}

bool rises_evenly(const struct column_values *column)
{
	const Reals *values = &column->values;
	const double step = (column->most - column->least) / (double)(values->count - 1);
	bool even = never_falls(column) && values->count >= 3;
	for (size_t i = 1; even && i < values->count; i++)
		even = fabs(values->at[i] - values->at[i - 1] - step) <= step / 20;
	return even;
}

bool counts_rows(const struct column_values *column)
{
	return rises_evenly(column) && !column->fractions && column->least >= 0 && column->least <= 1 &&
	       column->most - column->least + 1 == (double)column->values.count;
}

size_t only_clock(const struct survey *survey, const bool *free_columns)
{
	size_t dates = 0, clocks = 0, of_dates = NO_COLUMN, of_clock = NO_COLUMN;
	for (size_t i = 0; i < survey->width; i++) {
		if ((free_columns && !free_columns[i]) || !is_clock(&survey->columns[i]))
			continue;
		clocks++;
		of_clock = i;
		dates += holds_dates(&survey->columns[i]);
		of_dates = holds_dates(&survey->columns[i]) ? i : of_dates;
	}
	return dates == 1 ? of_dates : clocks == 1 ? of_clock : NO_COLUMN;
}

struct verdict verdict_about(const struct survey *survey, size_t column, bool settled)
{
	const struct column_values *values = &survey->columns[column];
	struct verdict verdict = {.strength = settled ? VERDICT_SETTLED : VERDICT_SUGGESTED,
				  .about = column,
				  .width = survey->full_width};
	for (size_t role = 0; role < JUDGED_ROLES; role++)
		verdict.columns[role] = NO_COLUMN;
	verdict.reason = holds_dates(values) ? "holds dates"
			 : is_clock(values)  ? (unix_time_scale(values->most) > 0 ? "holds Unix times" : "holds dates")
			 : never_falls(values) ? "never falls"
					       : "looks like a time";
	return verdict;
}
