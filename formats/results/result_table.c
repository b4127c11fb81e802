#include "formats/results/result_table.h"

#include "common/base/sort.h"
#include "common/text/label.h"
#include "common/time/dates.h"
#include "formats/content/expect.h"
#include "formats/results/bar_columns.h"
#include "formats/table/separator.h"

enum column { BAR, DIM, TYPE, BIRTH, DEATH, AT, CYCLE, TIME, BETTI, DEGREE, SCALE, DEATH_STEP, COLUMNS };

enum { LEAST_COLUMNS = 3 }; /* those of a Betti curve */

static const char column_names[] = "bar dim type birth death at cycle time betti degree scale death_step";

struct reader {
	struct results *results;
	struct lines lines;
	struct row row;
	char separator;
	size_t places[COLUMNS], width; /* a column's place is SIZE_MAX if the table lacks it */
	size_t shift;		       /* R leaves its column of row names out of the header */
	Text text;
	bool scan, mixed;	/* the second: the user has been told of several scales */
	struct timeline scales; /* one for each run of rows, as in the results' own list until that is sorted */
};

static bool has_columns(const struct reader *reader, enum column first, enum column last)
{
	while (first < last && reader->places[first] != SIZE_MAX)
		first++;
	return reader->places[first] != SIZE_MAX;
}

static bool take_header(struct reader *reader, struct span line)
{
	row_split(&reader->row, line, reader->separator);
	memset(reader->places, 0xff, sizeof reader->places);
	reader->width = reader->row.fields.count;
	for (size_t i = 0; i < reader->width; i++) {
		const int column = span_among(reader->row.fields.at[i], column_names);
		if (column >= 0 && reader->places[column] != SIZE_MAX && (reader->scan || column < SCALE))
			fail_at(reader->lines.place, "the column '%s' is there twice", SHOWN(reader->row.fields.at[i]));
		if (column >= 0)
			reader->places[column] = i;
	}
	reader->results->kind = has_columns(reader, BAR, CYCLE)	  ? RESULT_CYCLES
				: has_columns(reader, BAR, DEATH) ? RESULT_BARS
								  : RESULT_BETTI;
	reader->results->space = reader->results->kind == RESULT_CYCLES && has_columns(reader, DEGREE, DEGREE);
	return reader->results->kind != RESULT_BETTI ||
	       (has_columns(reader, DIM, DIM) && has_columns(reader, TIME, BETTI));
}

static void read_header(struct reader *reader)
{
	struct span line;
	while (lines_next(&reader->lines, &line) &&
	       (!span_trim(line).length || *line.at == '#' || span_starts(line, "sep=")))
		continue;
	reader->separator = separator_of_line(&(struct column_layout){.width = LEAST_COLUMNS}, line);
	if (!take_header(reader, line))
		fail_at(reader->lines.place,
			"this is not a table of zzbars or zzslice in --format tsv: it opens with '%s'", SHOWN(line));
	if (reader->scan && !has_columns(reader, SCALE, SCALE))
		fail_at(reader->lines.place, "the table has no column 'scale': make each run's with zzbars --scale");
}

static struct span field_of(const struct reader *reader, enum column column)
{
	const size_t place = reader->places[column] + reader->shift;
	if (place < reader->row.fields.count)
		return reader->row.fields.at[place];
	if (column != CYCLE) /* an empty cycle may be trimmed away */
		fail_at(reader->lines.place, "the row has fewer columns than the header");
	return span_of("");
}

/* Where commas do not separate, one is a decimal mark. */
static struct span number_of(struct reader *reader, enum column column)
{
	const struct span field = field_of(reader, column);
	reader->text.count = 0;
	for (size_t i = 0; i < field.length; i++)
		put_char(&reader->text, (char)(field.at[i] == ',' && reader->separator != ',' ? '.' : field.at[i]));
	return text_span(&reader->text);
}

/* 7, 7.0 or 1e+05. */
static uint64_t take_count(struct reader *reader, enum column column, uint64_t most, const char *what)
{
	const struct span field = number_of(reader, column);
	struct arena texts = {0};
	struct decimal number;
	uint64_t count = 0;
	bool found = span_to_count(field, most, &count);
	if (!found && decimal_parse(field, &number) &&
	    decimal_combine(&texts, 1, &number, &(struct decimal){.units = 1}, &number))
		found = span_to_count(decimal_text(&number), most, &count);
	if (!found)
		fail_at(reader->lines.place, "expected %s, not '%s'", what, SHOWN(field));
	arena_free(&texts);
	return count;
}

static uint32_t take_time(struct reader *reader, enum column column)
{
	struct results *results = reader->results;
	struct decimal time;
	if (date_parse(&results->timeline.texts, field_of(reader, column), DATES_ISO, &time))
		results->dates = true;
	else
		time = time_parse(number_of(reader, column), reader->lines.place);
	return timeline_add(&results->timeline, time);
}

/* The timeline takes 1200 after 20m for the same run of rows. */
static uint32_t add_scale(struct reader *reader, const struct scale *scale)
{
	Spans *typed = &reader->results->scales;
	const uint32_t run = timeline_add(&reader->scales, scale->value);
	if (run == typed->count)
		spans_add(typed, span_of(""));
	if (!typed->at[run].length || vertex_compare(scale->typed, typed->at[run]) < 0)
		typed->at[run] = span_keep(&reader->results->timeline.texts, scale->typed);
	return run;
}

static void add_listed_scales(struct reader *reader)
{
	const Spans listed = reader->results->scales;
	struct scale scale;
	reader->results->scales = (Spans){0};
	for (size_t i = 0; i < listed.count; i++)
		if (scale_parse(&reader->scales.texts, listed.at[i], &scale))
			add_scale(reader, &scale);
	free(listed.at);
}

/* Outside a scan, a column of that name may hold something else, such as words. */
static uint32_t take_scale(struct reader *reader)
{
	Spans *typed = &reader->results->scales;
	const struct span field = number_of(reader, SCALE);
	struct scale scale;
	if (typed->count && span_equal(field, typed->at[typed->count - 1]))
		return (uint32_t)typed->count - 1;
	if (!scale_parse(&reader->scales.texts, field, &scale)) {
		if (reader->scan)
			fail_at(reader->lines.place, "expected a scale such as 1.5 or 20m, not '%s'", SHOWN(field));
		return 0;
	}
	if (!reader->scan && typed->count) {
		if (!reader->mixed && decimal_compare(&scale.value, reader->scales.times.at)) {
			reader->mixed = true;
			report_note(reader->lines.place,
				    "drawing the rows of several scales together, such as %s and %s; zzplot scan keeps "
				    "them apart",
				    SHOWN(typed->at[0]), SHOWN(field));
		}
		return 0;
	}
	return add_scale(reader, &scale);
}

static bool is_infinite(const struct reader *reader, enum column column)
{
	return span_among(field_of(reader, column), "inf infinity") >= 0;
}

static void read_bar_columns(struct reader *reader, struct result *row)
{
	const struct timeline *timeline = &reader->results->timeline;
	row->name = take_count(reader, BAR, LONG_STEP_LIMIT, "a bar's birth step");
	if ((row->type = (uint8_t)bar_type_parse(field_of(reader, TYPE))) == BAR_TYPES)
		fail_at(reader->lines.place, "expected the type cc, co, oc or oo, not '%s'",
			SHOWN(field_of(reader, TYPE)));
	row->at = row->birth = take_time(reader, BIRTH);
	row->death = is_infinite(reader, DEATH) ? NEVER : take_time(reader, DEATH);
	if (row->death != NEVER &&
	    decimal_compare(&timeline->times.at[row->birth], &timeline->times.at[row->death]) > 0)
		fail_at(reader->lines.place, "bar %llu dies before it is born", (unsigned long long)row->name);
	if (reader->scan && has_columns(reader, DEATH_STEP, DEATH_STEP) && is_infinite(reader, DEATH_STEP))
		row->death = NEVER;
}

/* Between blanks a last column of cycles that has no quotes is the rest of the line. */
static void split_row(struct reader *reader, struct span line)
{
	Spans *fields = &reader->row.fields;
	const bool spaced = reader->separator == ' ' || !span_has(line, reader->separator);
	const bool open_ended = spaced && reader->places[CYCLE] + 1 == reader->width && !span_starts(line, "\"");
	if (row_split(&reader->row, line, (char)(spaced ? ' ' : reader->separator)) != SPLIT_DONE)
		fail_at(reader->lines.place, "column %zu: a quote is out of place", fields->count);
	if (open_ended && fields->count > reader->width && !reader->row.unquoted.count) {
		fields->count = reader->width;
		fields->at[fields->count - 1] =
			span_trim(span_between(fields->at[fields->count - 1].at, line.at + line.length));
	}
	if (!reader->results->rows.count && fields->count == reader->width + 1)
		reader->shift = reader->results->kind == RESULT_BETTI
					? span_starts(line, "\"")
					: reader->places[TYPE] + 1 < fields->count &&
						  bar_type_parse(fields->at[reader->places[TYPE] + 1]) != BAR_TYPES;
	if (fields->count > reader->width + reader->shift)
		fail_at(reader->lines.place, "the row has more columns than the header");
}

/* Some vertices are written otherwise for the sake of spreadsheets. */
static struct span cycle_of(struct reader *reader)
{
	struct span rest = field_of(reader, CYCLE);
	Text *cycle = &reader->text;
	if (!span_has(rest, '%'))
		return rest;
	for (cycle->count = 0; rest.length; put_string(cycle, rest.length ? " " : "")) {
		struct span term = span_cut(&rest, ' '), label = term;
		uint64_t coef = 0;
		if (!span_to_count(span_cut(&label, ':'), INT32_MAX, &coef))
			label = term;
		put_span(cycle, span_between(term.at, label.at));
		for (; label.length; put_string(cycle, label.length ? "," : ""))
			put_spreadsheet_original(cycle, span_cut(&label, ','));
	}
	return text_span(cycle);
}

static void read_row(struct reader *reader)
{
	struct results *results = reader->results;
	struct result row = {.line = reader->lines.place.line};
	row.dim = (Dim)take_count(reader, DIM, DIM_LIMIT, "a dimension");
	if (results->kind == RESULT_BETTI) {
		row.at = row.birth = row.death = take_time(reader, TIME);
		row.count = (uint32_t)take_count(reader, BETTI, STEP_LIMIT, "a Betti number");
	} else {
		read_bar_columns(reader, &row);
	}
	if (results->kind == RESULT_CYCLES) {
		row.at = take_time(reader, AT);
		row.cycle = span_keep(&results->timeline.texts, cycle_of(reader));
	}
	row.degree = results->space ? (Dim)take_count(reader, DEGREE, DIM_LIMIT + 1, "a degree") : row.dim;
	if (row.degree != row.dim && row.degree != row.dim + 1)
		fail_at(reader->lines.place, "a bar of dimension %d gives no class of degree %d", row.dim, row.degree);
	row.scale = has_columns(reader, SCALE, SCALE) ? take_scale(reader) : 0;
	APPEND(results->rows, row);
}

static int by_place(const void *rows, uint32_t a, uint32_t b)
{
	const struct result *left = (const struct result *)rows + a, *right = (const struct result *)rows + b;
	return left->dim != right->dim	     ? ORDER(left->dim, right->dim)
	       : left->scale != right->scale ? ORDER(left->scale, right->scale)
	       : left->name != right->name   ? ORDER(left->name, right->name)
					     : ORDER(left->at, right->at);
}

/* Of the ways to write one scale the shortest stays, whatever their order. */
static void sort_scales(struct results *results, struct timeline *values)
{
	uint32_t *ranks = timeline_sort(values);
	struct span *sorted = NEW(struct span, values->times.count);
	for (size_t i = 0; i < results->scales.count; i++)
		if (!sorted[ranks[i]].length || vertex_compare(results->scales.at[i], sorted[ranks[i]]) < 0)
			sorted[ranks[i]] = results->scales.at[i];
	for (size_t i = 0; results->scales.count && i < results->rows.count; i++)
		results->rows.at[i].scale = ranks[results->rows.at[i].scale];
	free(results->scales.at);
	results->scales = (Spans){sorted, values->times.count, values->times.count};
	free(ranks);
}

static void sort_rows(struct results *results)
{
	const size_t count = results->rows.count;
	uint32_t *ranks = timeline_sort(&results->timeline);
	for (size_t i = 0; i < count; i++) {
		struct result *row = &results->rows.at[i];
		row->birth = ranks[row->birth];
		row->death = row->death == NEVER ? NEVER : ranks[row->death];
		row->at = ranks[row->at];
	}
	uint32_t *order = sorted_order(count, by_place, results->rows.at);
	struct result *sorted = NEW(struct result, count);
	for (size_t i = 0; i < count; i++)
		sorted[i] = results->rows.at[order[i]];
	free(results->rows.at);
	results->rows.at = sorted;
	results->rows.capacity = count;
	free(order);
	free(ranks);
}

void results_read(struct results *results, const char *path, bool scan)
{
	struct reader reader = {.results = results, .scan = scan};
	lines_open_expecting(&reader.lines, path, "a table of zzbars or zzslice",
			     FORMAT(RESULTS) | FORMAT(TABLE) | FORMAT(JSON), LINES_RAW, RECORD_LIMIT);
	results->file = reader.lines.place.file;
	add_listed_scales(&reader);
	read_header(&reader);
	for (struct span line; lines_next(&reader.lines, &line);) {
		if (span_starts(line, "# "))
			continue;
		split_row(&reader, line);
		if (reader.row.fields.count)
			read_row(&reader);
	}
	lines_close(&reader.lines);
	row_free(&reader.row);
	free(reader.text.at);
	report_count("rows", results->rows.count);
	sort_scales(results, &reader.scales);
	timeline_free(&reader.scales);
	sort_rows(results);
}

void results_free(struct results *results)
{
	free(results->rows.at);
	free(results->scales.at);
	timeline_free(&results->timeline);
}
