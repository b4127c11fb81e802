#include "formats/results/result_table.h"

#include "common/base/sort.h"
#include "formats/streams/stream.h"

static enum result_kind read_header(struct lines *lines)
{
	static const char *const headers[] = {"bar dim type birth death death_step",
					      "bar dim type birth death at cycle", "dim time betti"};
	struct span line = span_of("");
	while (lines_next(lines, &line) && (!line.length || *line.at == '#'))
		stream_refuse_header(line, lines->place, "a table of zzbars or zzslice");
	for (size_t kind = 0; kind < COUNT_OF(headers); kind++)
		if (span_is(line, headers[kind]))
			return (enum result_kind)kind;
	fail_at(lines->place, "this is not a table of zzbars or zzslice in --format tsv: it opens with '%s'",
		SHOWN(line));
}

static uint32_t take_count(struct span *line, uint64_t most, const char *what, struct place place)
{
	const struct span field = take_field(line);
	uint64_t count = 0;
	if (!span_to_count(field, most, &count))
		fail_at(place, "expected %s, not '%s'", what, SHOWN(field));
	return (uint32_t)count;
}

static uint32_t add_time(struct results *results, struct span field, struct place place)
{
	return timeline_add(&results->timeline, time_parse(field, place));
}

static void read_bar_columns(struct results *results, struct span *line, struct result *row, struct place place)
{
	row->name = take_count(line, STEP_LIMIT, "a bar's birth step", place);
	row->dim = (Dim)take_count(line, DIM_LIMIT, "a dimension", place);
	const struct span type = take_field(line), birth = take_field(line), death = take_field(line);
	if ((row->type = (uint8_t)bar_type_parse(type)) == BAR_TYPES)
		fail_at(place, "expected the type cc, co, oc or oo, not '%s'", SHOWN(type));
	row->at = row->birth = add_time(results, birth, place);
	row->death = span_is(death, "inf") ? NEVER : add_time(results, death, place);
	if (row->death != NEVER &&
	    decimal_compare(&results->timeline.times.at[row->birth], &results->timeline.times.at[row->death]) > 0)
		fail_at(place, "bar %u dies before it is born", row->name);
}

static void read_row(struct results *results, struct span line, struct place place)
{
	struct result row = {.line = place.line};
	if (results->kind == RESULT_BETTI) {
		row.dim = (Dim)take_count(&line, DIM_LIMIT, "a dimension", place);
		row.at = row.birth = row.death = add_time(results, take_field(&line), place);
		row.count = take_count(&line, STEP_LIMIT, "a Betti number", place);
	} else {
		read_bar_columns(results, &line, &row, place);
	}
	if (results->kind == RESULT_BARS && !(span_is(line, "inf") && take_field(&line).length))
		take_count(&line, STEP_LIMIT, "a death step", place);
	if (results->kind == RESULT_CYCLES) {
		row.at = add_time(results, take_field(&line), place);
		row.cycle = span_keep(&results->timeline.texts, line);
	} else if (line.length) {
		fail_at(place, "the row has more columns than the header");
	}
	APPEND(results->rows, row);
}

static int by_place(const void *rows, uint32_t a, uint32_t b)
{
	const struct result *left = (const struct result *)rows + a, *right = (const struct result *)rows + b;
	return left->dim != right->dim	   ? ORDER(left->dim, right->dim)
	       : left->name != right->name ? ORDER(left->name, right->name)
					   : ORDER(left->at, right->at);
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

void results_read(struct results *results, const char *path)
{
	struct lines lines;
	lines_open(&lines, path, LINES_TIDY, RECORD_LIMIT);
	results->file = lines.place.file;
	results->kind = read_header(&lines);
	for (struct span line; lines_next(&lines, &line);)
		if (line.length && !span_starts(line, "# "))
			read_row(results, line, lines.place);
	lines_close(&lines);
	report_count("rows", results->rows.count);
	sort_rows(results);
}

void results_free(struct results *results)
{
	free(results->rows.at);
	timeline_free(&results->timeline);
}
